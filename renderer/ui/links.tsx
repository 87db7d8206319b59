import { type ReactElement, type ReactNode, useMemo, useSyncExternalStore } from 'react';
import type { RecordLink } from '#shared/kernel/refusal';

/** A screen's address is the same link that the rules put in a refusal or a reduction. */
export function addressOf({ to, ...rest }: RecordLink): string {
  const given = Object.entries(rest).filter(([, value]) => value !== undefined);
  const search = new URLSearchParams(given.map(([key, value]) => [key, String(value)])).toString();
  return `#/${to}${search ? `?${search}` : ''}`;
}

function linkAt(address: string): RecordLink {
  const [path = '', search] = address.split('?');
  const values = new URLSearchParams(search);
  const year = Number(values.get('year')) || undefined;
  return {
    to: path.slice(2) || 'today',
    id: values.get('id') ?? undefined,
    edit: values.get('edit') ?? undefined,
    year,
  };
}

const listeners = new Set<() => void>();

/** The browser tells of a new address only later, which would leave the old screen up for another frame. */
export function goTo(link: RecordLink, { replace = false } = {}): void {
  if (replace) location.replace(addressOf(link));
  else location.hash = addressOf(link);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  window.addEventListener('hashchange', listener);
  return () => {
    listeners.delete(listener);
    window.removeEventListener('hashchange', listener);
  };
}

export function useCurrentLink(): RecordLink {
  const address = useSyncExternalStore(subscribe, () => location.hash);
  return useMemo(() => linkAt(address), [address]);
}

/** A link `inText` stands among other words, so it is underlined: color alone would not mark it for everyone. */
export function Link({
  to,
  inText,
  children,
}: {
  to: RecordLink;
  inText?: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <a href={addressOf(to)} className={inText ? 'in-text' : undefined}>
      {children}
    </a>
  );
}
