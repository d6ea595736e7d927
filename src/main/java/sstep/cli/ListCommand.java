package sstep.cli;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import sstep.experiment.descriptor.Bundled;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.Overrides;
import sstep.io.collection.Catalogue;
import sstep.io.collection.Generator;
import sstep.script.BundledMethods;
import sstep.script.Script;
import sstep.support.Notices;

@Command(
    name = "list",
    description = "List the bundled experiments, method files, generators and catalogued matrices.")
final class ListCommand implements Runnable {
  @Spec CommandSpec command;

  @Override
  public void run() {
    PrintWriter out = command.commandLine().getOut();
    out.printf("Experiments (sstep run ID, or sstep run GROUP)%n%s%n%n", experiments().text());
    out.printf(
        "Method files (sstep run --methods NAME, or sstep method copy NAME)%n%s%n%n",
        methods().text());
    out.printf("Generators (with their defaults)%n%s%n%n", generators().text());
    out.printf(
        "Catalogued matrices (any other from SuiteSparse: Group/Name)%n%s%n", catalogue().text());
  }

  private static TextColumns experiments() {
    TextColumns columns = new TextColumns(List.of("id", "group", "runs", "title"));
    for (Bundled bundled : Bundled.all()) {
      Descriptor descriptor = Descriptors.read(bundled, Overrides.NONE, Notices.IGNORED);
      columns.add(
          List.of(
              bundled.id(), bundled.group(), Long.toString(descriptor.runs()), descriptor.title()));
    }
    return columns;
  }

  private static TextColumns methods() {
    TextColumns columns = new TextColumns(List.of("name", "method", "what it is"));
    for (String name : BundledMethods.NAMES) {
      Script script = BundledMethods.get(name);
      String heading = script.text().substring("% ".length(), script.text().indexOf('\n'));
      columns.add(List.of(name, script.isLanczos() ? "lanczos" : "cg", heading));
    }
    return columns;
  }

  private static TextColumns generators() {
    TextColumns columns = new TextColumns(List.of("matrix", "what it is"));
    for (Generator generator : Generator.values()) {
      String defaults =
          generator.parameters().stream()
              .map(parameter -> parameter.name() + "=" + parameter.defaultText())
              .collect(joining(","));
      columns.add(List.of(generator.id() + ":" + defaults, generator.description()));
    }
    return columns;
  }

  private static TextColumns catalogue() {
    TextColumns columns = new TextColumns(List.of("name", "id", "n", "nnz", "what it is"));
    for (Catalogue.Entry entry : Catalogue.entries()) {
      columns.add(
          List.of(
              entry.name(),
              entry.id(),
              Integer.toString(entry.n()),
              Long.toString(entry.nonzeros()),
              entry.description()));
    }
    return columns;
  }
}
