package org.treebo;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.treebo.cli.Main;
import picocli.CommandLine;

/**
 * Released names and flags must keep working: lines may join the pinned list, and never leave it.
 */
class PublicApiTest {
  private static final Path PINNED = Path.of("fixtures", "public-api.txt");
  private static final List<String> PACKAGES =
      List.of("org.treebo", "org.treebo.problem", "org.treebo.bridge");

  private static Stream<String> members(Class<?> type) {
    return Stream.of(
            Stream.of(type.toGenericString()),
            Arrays.stream(type.getGenericInterfaces())
                .map(each -> type.getName() + " is a " + each.getTypeName()),
            Arrays.stream(type.getConstructors()).map(Executable::toGenericString),
            Arrays.stream(type.getDeclaredMethods())
                .filter(each -> Modifier.isPublic(each.getModifiers()) && !each.isSynthetic())
                .map(Executable::toGenericString),
            Arrays.stream(type.getFields()).map(each -> each.toGenericString()))
        .flatMap(lines -> lines);
  }

  private static List<String> javaApi() {
    return new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.treebo")
            .stream()
            .filter(type -> PACKAGES.contains(type.getPackageName()))
            .map(JavaClass::reflect)
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(PublicApiTest::members)
            .map(
                line ->
                    line.replaceAll(
                        "java\\.(lang|util|util\\.function|time|io|nio\\.file)\\.(?=[A-Z])|^public ",
                        ""))
            .sorted()
            .toList();
  }

  private static Stream<String> flags() {
    return new CommandLine(Main.class)
        .getSubcommands().entrySet().stream()
            .flatMap(
                command ->
                    command.getValue().getCommandSpec().options().stream()
                        .map(option -> "treebo " + command.getKey() + " " + option.longestName()))
            .sorted();
  }

  @Test
  void theApiAndTheFlagsAreThePinnedOnes() throws IOException {
    List<String> now = Stream.concat(javaApi().stream(), flags()).toList();
    Files.write(Path.of("target", "public-api.txt"), now);

    assertThat(now).as("released, and now missing").containsAll(Files.readAllLines(PINNED));
    assertThat(Files.readAllLines(PINNED))
        .as("new: copy target/public-api.txt to " + PINNED)
        .containsAll(now);
  }

  @Test
  void theApiShowsNoInternalType() {
    assertThat(javaApi())
        .isNotEmpty()
        .noneMatch(
            Pattern.compile("org\\.treebo\\.(?!problem\\.[A-Z]|bridge\\.[A-Z]|[A-Z])")
                .asPredicate());
  }
}
