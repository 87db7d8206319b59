import { UnstyledButton } from '@mantine/core';
import { useLocalStorage } from '@mantine/hooks';
import { IconChevronDown, IconChevronRight } from '@tabler/icons-react';
import { Fragment, type ReactElement } from 'react';
import { groupBy } from '#shared/kernel/collections';
import { formatNumber } from '#shared/kernel/format';
import type { Task } from '#shared/office/tasks';
import { isAt, type MenuEntry } from '../ui/feature.ts';
import { addressOf, useCurrentLink } from '../ui/links.tsx';
import { Tag } from '../ui/marks.tsx';
import { useTasks } from '../ui/use-tasks.ts';
import { offeredEntries } from '../ui/work-by-role.ts';
import { useDesk } from '../workstation/desk.ts';
import { REGISTRY } from './features.ts';
import classes from './Shell.module.css';

function Entry({
  entry,
  tasks,
  isCurrent,
}: {
  entry: MenuEntry;
  tasks: readonly Task[];
  isCurrent: boolean;
}): ReactElement {
  const own = tasks.filter((task) => entry.tasks?.includes(task.id));
  const count = own.reduce((total, task) => total + task.count, 0);
  return (
    <a className={classes.entry} href={addressOf(entry.link)} aria-current={isCurrent ? 'page' : undefined}>
      <entry.icon size={16} stroke={1.7} aria-hidden />
      {entry.label}
      {count > 0 && (
        <span className={classes.count}>
          <Tag tone={own.some((task) => task.urgent) ? 'bad' : 'plain'}>{formatNumber(count)}</Tag>
        </span>
      )}
    </a>
  );
}

/** Every group starts open. One that the user folds stays folded, but still shows the screen they are on. */
export function Navigation(): ReactElement {
  const tasks = useTasks() ?? [];
  const { actor } = useDesk();
  const { to } = useCurrentLink();
  const [folded, setFolded] = useLocalStorage<string[]>({
    key: 'headgate.folded-groups',
    defaultValue: [],
    getInitialValueInEffect: false,
  });
  return (
    <nav className={classes.menu} aria-label="Main">
      {[...groupBy(offeredEntries(REGISTRY.menu, actor), (entry) => entry.group)].map(([group, entries]) => {
        const isFolded = folded.includes(group);
        const toggle = (): void =>
          setFolded(isFolded ? folded.filter((other) => other !== group) : [...folded, group]);
        return (
          <Fragment key={group}>
            {group && (
              <UnstyledButton className={classes.group} aria-expanded={!isFolded} onClick={toggle}>
                {group}
                {isFolded ? (
                  <IconChevronRight size={12} aria-hidden />
                ) : (
                  <IconChevronDown size={12} aria-hidden />
                )}
              </UnstyledButton>
            )}
            {entries
              .filter((entry) => !isFolded || isAt(entry, to))
              .map((entry) => (
                <Entry key={entry.label} entry={entry} tasks={tasks} isCurrent={isAt(entry, to)} />
              ))}
          </Fragment>
        );
      })}
    </nav>
  );
}
