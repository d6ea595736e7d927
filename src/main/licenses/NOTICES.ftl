<#-- license-maven-plugin fills this in, and the jar has it as META-INF/third-party/NOTICES.txt. -->
sstep.jar contains the libraries and fonts below. Their licences cover them, and not sstep itself.

The text of each licence is in this folder, with the copyright lines that it asks for. A folder
named after a library has the licence and notice files that the library itself ships.

<#list licenseMap as entry>
<#if entry.getValue()?size gt 0>
${entry.getKey()}
<#list entry.getValue() as library>
  ${library.groupId}:${library.artifactId}:${library.version}  ${library.url!""}
</#list>

</#if>
</#list>
