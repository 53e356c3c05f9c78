package io.sinkslot;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds the floors of docs/architecture.md. */
class ArchitectureTest {
  private static final String ROOT = "io.sinkslot";
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  /** The root package spans three floors. A class of it that neither list names is a value. */
  private static final Set<String> ROOT_RUNTIME =
      Set.of("BackendException", "JobTooLargeException", "Progress");

  private static final Set<String> ROOT_FACES =
      Set.of(
          "EntropicSolver",
          "NotConvergedException",
          "SinkSlot",
          "SlotTransport",
          "Solver",
          "Transport",
          "Workspace");

  private static String floor(JavaClass type) {
    String name = type.getPackageName();
    if (name.equals(ROOT)) {
      String outermost = type.getName().replaceAll("^.*\\.|\\$.*", "");
      return ROOT_FACES.contains(outermost)
          ? "faces"
          : ROOT_RUNTIME.contains(outermost) ? "runtime" : "geometry";
    }
    if (name.startsWith(ROOT + ".internal.")) {
      return name.split("\\.", -1)[3];
    }
    return name.equals(ROOT + ".backend") ? "seam" : "faces";
  }

  private static DescribedPredicate<JavaClass> on(String floor) {
    return DescribedPredicate.describe(
        floor, type -> type.getPackageName().startsWith(ROOT) && floor(type).equals(floor));
  }

  @Test
  void aFloorUsesOnlyThoseBelowItAndNothingKnowsTheCpuEngine() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("runtime")
        .definedBy(on("runtime"))
        .layer("geometry")
        .definedBy(on("geometry"))
        .layer("seam")
        .definedBy(on("seam"))
        .layer("cpu")
        .definedBy(on("cpu"))
        .layer("policy")
        .definedBy(on("policy"))
        .layer("faces")
        .definedBy(on("faces"))
        .whereLayer("runtime")
        .mayNotAccessAnyLayer()
        .whereLayer("geometry")
        .mayOnlyAccessLayers("runtime")
        .whereLayer("seam")
        .mayOnlyAccessLayers("runtime", "geometry")
        .whereLayer("cpu")
        .mayOnlyAccessLayers("runtime", "geometry", "seam")
        .whereLayer("policy")
        .mayOnlyAccessLayers("runtime", "geometry", "seam")
        .whereLayer("faces")
        .mayOnlyAccessLayers("runtime", "geometry", "seam", "policy")
        .check(CORE);
  }

  @Test
  void packagesFormNoCycle() {
    SliceAssignment byPackageAndFloor =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getPackageName().startsWith(ROOT)
                ? SliceIdentifier.of(type.getPackageName(), floor(type))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    slices().assignedFrom(byPackageAndFloor).should().beFreeOfCycles().check(CORE);
  }

  @Test
  void onePackageUsesTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cpu.simd")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector..")
        .check(CORE);
  }

  @Test
  void noNameStandsForTwoTypes() {
    assertThat(CORE.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.endsWith("-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void nothingChoosesByTheTypeOfOurObjects() {
    assertThat(CORE.stream().flatMap(type -> type.getInstanceofChecks().stream()))
        .filteredOn(check -> check.getRawType().getName().startsWith(ROOT))
        .isNotEmpty()
        .allMatch(check -> check.getOwner().getName().equals("equals"));
  }
}
