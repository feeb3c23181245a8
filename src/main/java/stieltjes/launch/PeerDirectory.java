package stieltjes.launch;

import java.io.IOException;
import java.io.UTFDataFormatException;
import java.net.InetAddress;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import stieltjes.contract.InputException;

/**
 * The one service that niodev needs of a launcher: each process names its two ports, and once all
 * have, each learns everyone's.
 */
final class PeerDirectory {
  static final String GREETING = "Sending Info";

  private record Peer(InetAddress address, int readPort, int writePort) {}

  private final int processes;
  private final Map<Integer, Peer> peers = new ConcurrentHashMap<>();
  private final CompletableFuture<Boolean> complete = new CompletableFuture<>();

  PeerDirectory(int processes) {
    this.processes = processes;
  }

  boolean isComplete() {
    return peers.size() == processes;
  }

  /** Serves one process, after its greeting. Blocks until all have called. */
  void answer(Link link, Runnable onComplete) throws IOException {
    int writePort = link.readInt();
    int readPort = link.readInt();
    int process = link.readInt();
    Peer peer = new Peer(link.socket().getInetAddress(), readPort, writePort);
    if (process < 0 || process >= processes || peers.putIfAbsent(process, peer) != null) {
      return;
    }
    if (isComplete()) {
      onComplete.run();
      complete.complete(true);
    }
    complete.join();
    try {
      link.writeText(listing(link.socket().getLocalAddress()));
    } catch (UTFDataFormatException e) {
      throw new InputException(
          "MPJ Express cannot join "
              + processes
              + " processes; start fewer, with several ranks in each (--np under srun, or hybdev)",
          e);
    }
  }

  /** A process that called over loopback is on this host, which the reader knows as here. */
  private String listing(InetAddress here) {
    StringBuilder text = new StringBuilder("#Peer Information");
    new TreeMap<>(peers)
        .forEach(
            (process, peer) -> {
              InetAddress address = peer.address().isLoopbackAddress() ? here : peer.address();
              text.append(';').append(address.getHostAddress());
              text.append('@').append(peer.readPort()).append('@').append(peer.writePort());
              text.append('@').append(process).append("@0");
            });
    return text.toString();
  }
}
