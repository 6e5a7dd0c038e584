/** Resolves on Ctrl-C, on a service manager's signal, or when the parent that forked this process is gone. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      // The embedded runtime would end the process at once, before anything else could stop in order.
      process.removeAllListeners(signal);
      // One Ctrl-C arrives twice under npm, which passes on its own.
      process.on(signal, () => resolve());
    }
    if (process.connected) process.once("disconnect", resolve);
    // A forked process whose parent went while it was loading.
    else if (process.send) resolve();
  });
}
