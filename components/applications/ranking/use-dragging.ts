import { useEffect, type RefObject } from "react";
import Sortable from "sortablejs";

/** Lets a mouse or a finger drag the list's rows by their handles. */
export function useDragging(
  list: RefObject<HTMLElement | null>,
  animated: boolean,
  onDrop: (from: number, to: number) => void,
): void {
  useEffect(() => {
    if (!list.current) return;
    const sortable = Sortable.create(list.current, {
      handle: "[data-handle]",
      // The browser's own drag and drop needs a long press on phones, where it exists at all.
      forceFallback: true,
      fallbackTolerance: 3,
      scrollSensitivity: 90,
      scrollSpeed: 14,
      animation: animated ? 120 : 0,
      onEnd({ item, from: parent, oldIndex, newIndex }) {
        if (oldIndex === undefined || newIndex === undefined || oldIndex === newIndex) return;
        // React must find the rows where it left them.
        item.remove();
        parent.insertBefore(item, parent.children[oldIndex] ?? null);
        onDrop(oldIndex, newIndex);
      },
    });
    return () => sortable.destroy();
  }, [list, animated, onDrop]);
}
