package stieltjes.launch;

/** Where a run's supervisor listens, and the key that tells this run from others. */
record Contact(String host, int port, String key) {
  static Contact parse(String text) {
    String[] parts = text.split(",", 3);
    return new Contact(parts[0], Integer.parseInt(parts[1]), parts[2]);
  }

  String text() {
    return host + "," + port + "," + key;
  }
}
