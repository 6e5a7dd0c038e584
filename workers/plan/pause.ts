/** Lets other requests run: on the embedded runtime all objects share one thread. */
export function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 0));
}
