let isAsked = false;

export function isStopAsked(): boolean {
  return isAsked;
}

/** Resolves on Ctrl-C, on a service manager's signal, or when the parent that forked this process is gone. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      isAsked = true;
      resolve();
    };
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      // The embedded runtime would end the process at once, before anything else could stop in order.
      process.removeAllListeners(signal);
      // One Ctrl-C arrives twice under npm, which passes on its own.
      process.on(signal, stop);
    }
    if (process.connected) process.once("disconnect", stop);
    // A forked process whose parent went while it was loading.
    else if (process.send) stop();
  });
}
