import { Button, type ButtonProps, Loader, Menu } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import { Fragment, type ReactElement, useState } from 'react';
import { groupBy } from '#shared/kernel/collections';
import type { Command } from '#shared/kernel/commands/definitions';
import { mayRun, useDesk } from '../workstation/desk.ts';
import { attempt } from './commands.tsx';

export interface MenuAction {
  readonly label: string;
  /** Left out, anyone may do it. */
  readonly command?: Command;
  /** Why it cannot be chosen now. */
  readonly obstacle?: string | false;
  readonly group?: string;
  start(): unknown;
}

interface ActionMenuProps extends ButtonProps {
  readonly label: string;
  /** An entry that is false does not apply now, and is left out. */
  readonly actions: readonly (MenuAction | false)[];
}

/** Several actions under one button. It offers those of the user's roles, and one that must wait says why. */
export function ActionMenu({ label, actions, ...button }: ActionMenuProps): ReactElement | null {
  const [isBusy, setBusy] = useState(false);
  const { actor } = useDesk();
  const offered = actions
    .filter((action) => action !== false)
    .filter(({ command }) => !command || mayRun(actor, command));
  if (offered.length === 0) return null;
  async function choose({ start }: MenuAction): Promise<void> {
    setBusy(true);
    await attempt(start);
    setBusy(false);
  }
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <Button
          variant="default"
          aria-busy={isBusy}
          rightSection={isBusy ? <Loader size={14} /> : <IconChevronDown size={14} />}
          {...button}
        >
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="85vh" style={{ overflowY: 'auto' }}>
        {[...groupBy(offered, ({ group = '' }) => group)].map(([group, own]) => (
          <Fragment key={group}>
            {group && <Menu.Label>{group}</Menu.Label>}
            {own.map((action) => (
              <Menu.Item
                key={action.label}
                py={4}
                disabled={Boolean(action.obstacle)}
                onClick={() => choose(action)}
              >
                {action.label}
                {action.obstacle && <div className="dimmed">{action.obstacle}</div>}
              </Menu.Item>
            ))}
          </Fragment>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
