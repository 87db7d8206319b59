import { SegmentedControl } from '@mantine/core';
import { type ComponentProps, type ReactElement, useEffect, useRef } from 'react';
import { choicesOf } from '#shared/kernel/fields';
import type { RecordLink } from '#shared/kernel/refusal';
import { useDesk } from '../workstation/desk.ts';
import { Page } from './layout.tsx';
import { addressOf, useCurrentLink } from './links.tsx';
import classes from './ScreenTabs.module.css';
import { isOffered } from './work-by-role.ts';

/** Labels, by the screens they lead to. */
export type Tabs = Readonly<Record<string, string>>;

interface TabBarProps {
  readonly tabs: Tabs;
  readonly value: string;
  onChange(value: string): void;
}

/** Changes what the page below it is about. A list's filter is a plain `SegmentedControl`, and looks different. */
export function TabBar({ tabs, ...props }: TabBarProps): ReactElement {
  return <SegmentedControl {...props} unstyled classNames={classes} data={choicesOf(tabs)} />;
}

/** Each screen draws its tabs afresh, so the new ones take the focus back and the arrow keys go on working. */
let addressChosen: string | undefined;

/** Moves between screens that share one menu entry. `links` is keyed by label. */
export function LinkTabs({ links }: { links: Readonly<Record<string, RecordLink>> }): ReactElement {
  const { to, id } = useCurrentLink();
  const { actor } = useDesk();
  const frame = useRef<HTMLDivElement>(null);
  const current = Object.values(links).find((link) => link.to === to && (link.id ?? id) === id);
  const value = current ? addressOf(current) : '';
  useEffect(() => {
    if (addressChosen === value) frame.current?.querySelector<HTMLElement>(':checked')?.focus();
    addressChosen = undefined;
  }, [value]);
  function choose(address: string): void {
    addressChosen = address;
    location.assign(address);
  }
  const offered = Object.entries(links).filter(([, link]) => link === current || isOffered(link.to, actor));
  const tabs = Object.fromEntries(offered.map(([label, link]) => [addressOf(link), label]));
  return (
    <div ref={frame}>
      <TabBar tabs={tabs} value={value} onChange={choose} />
    </div>
  );
}

/** One of several screens under one menu entry. */
export function TabPage({
  tabs,
  fills = true,
  children,
  ...page
}: ComponentProps<typeof Page> & { tabs: Tabs }): ReactElement {
  return (
    <Page {...page} fills={fills}>
      <LinkTabs links={Object.fromEntries(Object.entries(tabs).map(([to, label]) => [label, { to }]))} />
      {children}
    </Page>
  );
}
