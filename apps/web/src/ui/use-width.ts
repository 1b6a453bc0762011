import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** An element's width in pixels: 0 at first, and the last one known while the element is hidden. */
export function useWidth<Target extends HTMLElement>(): [RefObject<Target | null>, number] {
  const ref = useRef<Target>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    let frame = 0;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      // Drawing within the observer's own call could change a height, which browsers report as a loop.
      if (contentRect.width > 0) frame = requestAnimationFrame(() => setWidth(Math.floor(contentRect.width)));
    });
    if (ref.current) observer.observe(ref.current);
    return () => {
      observer.disconnect();
      cancelAnimationFrame(frame);
    };
  }, []);
  return [ref, width];
}
