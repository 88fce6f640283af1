package spfc.bench.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KnownEnergiesTest {
  /** OpenPFC publishes 0.00891 and 0.00511; the further digits are from a plain NumPy solver. */
  @Test
  void triangularCrystalHasOpenPfcsEnergy() throws IOException {
    List<Double> densities = KnownEnergies.openPfc();
    assertThat(densities.get(0)).isCloseTo(0.0089053, within(1e-7));
    assertThat(densities.get(1)).isCloseTo(0.0051145, within(1e-7));
  }

  /** OpenPFC publishes 0.0430 and 0.0377. */
  @Test
  void twoModeSquaresHaveOpenPfcsEnergy() throws IOException {
    List<Double> densities = KnownEnergies.openPfcSquares();
    assertThat(densities.get(0)).isCloseTo(0.0429953, within(1e-7));
    assertThat(densities.get(1)).isCloseTo(0.0376607, within(1e-7));
  }

  /** The harmonics change the density by a share of order ε. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.001})
  void smallEpsilonGivesTheOneModeEnergies(double epsilon) throws IOException {
    double square = epsilon * epsilon;
    assertThat(KnownEnergies.squares(epsilon) / (-square / 5)).isCloseTo(1, within(epsilon));
    assertThat(KnownEnergies.stripes(epsilon) / (-square / 6)).isCloseTo(1, within(epsilon));
  }
}
