import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs AILS-II from its unchanged jar and saves its best routes. Arguments: the solution's file, then its own. */
public final class AilsLauncher {
    public static void main(String[] arguments) throws IOException {
        var parameters = new SearchMethod.InputParameters();
        parameters.readingInput(Arrays.copyOfRange(arguments, 1, arguments.length));
        var method = new SearchMethod.AILSII(new Data.Instance(parameters), parameters);
        method.search();
        Files.writeString(Path.of(arguments[0]), method.getBestSolution().toString());
    }
}
