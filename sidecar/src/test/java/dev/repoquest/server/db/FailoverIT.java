package dev.repoquest.server.db;

import dev.repoquest.testing.World;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class FailoverIT {
  @Test
  void whenOneOfTwoSidecarsIsKilledNothingIsLostOrDoubled() throws IOException {
    Failover.play(World.hasForgejo(), 6);
  }
}
