import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** Smaller type could not be read from across a hall. What is still too much scrolls. */
const SCALES = [1, 0.92, 0.84, 0.76, 0.68, 0.6, 0.52];

function fit(element: HTMLElement): void {
  for (const scale of SCALES) {
    element.style.setProperty("--fit", String(scale));
    if (element.scrollHeight <= element.clientHeight) return;
  }
}

/** Nobody scrolls a wall, so the element's `--fit` shrinks until all of it shows. Its height must be given to it. */
export function useFit<Element extends HTMLElement>(): RefObject<Element | null> {
  const ref = useRef<Element>(null);
  const refit = (): void => {
    if (ref.current) fit(ref.current);
  };
  useLayoutEffect(refit);
  useLayoutEffect(() => {
    const sizes = new ResizeObserver(refit);
    if (ref.current) sizes.observe(ref.current);
    document.fonts.addEventListener("loadingdone", refit);
    return (): void => {
      sizes.disconnect();
      document.fonts.removeEventListener("loadingdone", refit);
    };
  }, []);
  return ref;
}
