import java.io.PrintWriter;
import java.util.Arrays;
import sstep.cli.Main;

/** Runs one command several times in one JVM, for warm timings: {@code Repeated COUNT ARGS...}. */
public class Repeated {
  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true);
    PrintWriter err = new PrintWriter(System.err, true);
    for (int k = 0; k < Integer.parseInt(args[0]); k++) {
      int exit = Main.run(Arrays.copyOfRange(args, 1, args.length), out, err);
      out.flush();
      if (exit != 0) {
        System.exit(exit);
      }
    }
  }
}
