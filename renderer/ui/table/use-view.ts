import { useVirtualizer } from '@tanstack/react-virtual';
import { type Ref, type RefObject, useLayoutEffect, useState } from 'react';

const USUAL_ROW_PIXELS = 31;
/** Measuring a list this short, and drawing it again to fit, costs more than drawing all of it. */
const MOST_DRAWN_WHOLE = 30;

type Scroller = RefObject<HTMLElement | null>;

interface RowsInView {
  readonly indexes: readonly number[];
  /** The pixels that stand for the rows not drawn. */
  readonly above: number;
  readonly below: number;
  readonly measure: Ref<HTMLTableSectionElement>;
}

export function useRowsInView(scroller: Scroller, count: number): RowsInView {
  const enabled = count > MOST_DRAWN_WHOLE;
  const virtualizer = useVirtualizer({
    count,
    enabled,
    getScrollElement: () => scroller.current,
    estimateSize: () => USUAL_ROW_PIXELS,
    overscan: 12,
  });
  if (!enabled) return { indexes: [...Array(count).keys()], above: 0, below: 0, measure: null };
  const rows = virtualizer.getVirtualItems();
  return {
    indexes: rows.map(({ index }) => index),
    above: rows[0]?.start ?? 0,
    below: virtualizer.getTotalSize() - (rows.at(-1)?.end ?? 0),
    measure: virtualizer.measureElement,
  };
}

/** A list is likely as wide as the last one in such a place, and then needs no second drawing. */
const lastWidths = { page: Number.POSITIVE_INFINITY, inset: Number.POSITIVE_INFINITY };

/** With any scroll bar, since a layout that followed the bar's coming and going might never settle. */
export function useWidth(scroller: Scroller, place: keyof typeof lastWidths): number {
  const [width, setWidth] = useState(lastWidths[place]);
  useLayoutEffect(() => {
    function measure(): void {
      lastWidths[place] = scroller.current?.offsetWidth || lastWidths[place];
      setWidth(lastWidths[place]);
    }
    const observer = new ResizeObserver(measure);
    if (scroller.current) observer.observe(scroller.current);
    measure();
    return () => observer.disconnect();
  }, [scroller, place]);
  return width;
}
