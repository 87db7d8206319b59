import { Spotlight } from '@mantine/spotlight';
import { IconSearch } from '@tabler/icons-react';
import { type ReactElement, useEffect, useState } from 'react';
import { groupBy } from '#shared/kernel/collections';
import type { RecordLink } from '#shared/kernel/refusal';
import { MOST_HITS_IN_GROUP, type SearchEntry, searchEntries } from '#shared/office/search';
import { holdsWords, wordsIn } from '#shared/office/word-index';
import { goTo } from '../ui/links.tsx';
import { mayRun, useDesk } from '../workstation/desk.ts';
import { useYear } from '../workstation/session.ts';
import { readAhead, useLatestAnswer } from '../workstation/use-query.ts';
import { menuFor, QUICK_ACTIONS, READS } from './features.ts';

interface Hit extends Omit<SearchEntry, 'link'> {
  choose(): void;
}

/** The first record found is the likeliest to be opened. */
function useReadAhead(link: RecordLink | undefined): void {
  const year = useYear();
  useEffect(() => {
    if (link) readAhead((read) => READS[link.to]?.(read, link.id ?? '', link.year ?? year));
  }, [link, year]);
}

/** Ctrl+K: any producer, farm, contract, payment, report, screen or action. */
export function Search(): ReactElement {
  const { actor } = useDesk();
  const [typed, setTyped] = useState('');
  const { result: records, isCurrent } = useLatestAnswer(searchEntries, { typed });
  const words = wordsIn(typed);
  const allowed = QUICK_ACTIONS.filter(({ command }) => mayRun(actor, command));
  const hits: Hit[] = [
    ...allowed.map(({ label, start }) => ({ group: 'Actions', label, detail: '', choose: start })),
    ...menuFor(actor).map(({ label, link, group }) => ({
      group: 'Screens',
      label,
      detail: group,
      choose: () => goTo(link),
    })),
    ...(words.length > 0 ? (records ?? []) : []).map(({ link, ...entry }) => ({
      ...entry,
      choose: () => goTo(link),
    })),
  ].filter(({ label, detail }) => holdsWords(`${label} ${detail}`, words));

  // Enter takes the first hit, so it must be marked again when the records arrive after the typing.
  // biome-ignore lint/correctness/useExhaustiveDependencies: these two are what change the list
  useEffect(() => {
    if (!document.querySelector('.mantine-Spotlight-action[data-selected]'))
      document.querySelector('.mantine-Spotlight-action')?.setAttribute('data-selected', 'true');
  }, [typed, records]);

  useReadAhead(records?.[0]?.link);

  return (
    <Spotlight.Root
      query={typed}
      onQueryChange={setTyped}
      tagsToIgnore={[]}
      scrollable
      maxHeight={460}
      transitionProps={{ duration: 0 }}
      // Without a graphics processor, blurring the page behind costs 100 ms at each keystroke.
      overlayProps={{ backgroundOpacity: 0.35 }}
    >
      <Spotlight.Search
        aria-label="Find anything"
        placeholder="A name, farm number, payment ID, or something to do"
        leftSection={<IconSearch size={18} />}
      />
      <Spotlight.ActionsList aria-busy={!isCurrent}>
        {[...groupBy(hits, (hit) => hit.group)].map(([group, found]) => (
          <Spotlight.ActionsGroup key={group} label={group}>
            {found.slice(0, MOST_HITS_IN_GROUP).map(({ label, detail, choose }) => (
              <Spotlight.Action
                key={`${label} ${detail}`}
                label={label}
                description={detail}
                onClick={choose}
              />
            ))}
          </Spotlight.ActionsGroup>
        ))}
        {hits.length === 0 && (
          <Spotlight.Empty>{isCurrent ? 'Nothing in this county matches.' : 'Looking…'}</Spotlight.Empty>
        )}
      </Spotlight.ActionsList>
    </Spotlight.Root>
  );
}
