import {
  Box,
  Button,
  Kbd,
  Menu,
  Modal,
  NativeSelect,
  Text,
  useComputedColorScheme,
  useMantineColorScheme,
} from '@mantine/core';
import { spotlight } from '@mantine/spotlight';
import { IconArrowLeft, IconChevronDown, IconSearch, IconUser } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import { MANUAL_PATH } from '#shared/bridge';
import { stateOf } from '#shared/office/states';
import { describeSync } from '../features/office/describe-sync.ts';
import { tellDone } from '../ui/commands.tsx';
import { focusScreen, useFocusReturn } from '../ui/focus.ts';
import { addressOf, goTo, useCurrentLink } from '../ui/links.tsx';
import { Tag } from '../ui/marks.tsx';
import { door, useConnection } from '../workstation/connection.ts';
import { useDesk } from '../workstation/desk.ts';
import { eraseDemo, leave, signOut } from '../workstation/leave.ts';
import { changeSeat, currentSession, useYear } from '../workstation/session.ts';
import { PasswordForm } from './PasswordForm.tsx';
import classes from './Shell.module.css';

const EARLIEST_YEAR = 1999;

function YearChooser(): ReactElement {
  const year = useYear();
  const link = useCurrentLink();
  const latest = Math.max(year, new Date().getFullYear() + 1);
  const years = Array.from({ length: latest - Math.min(year, EARLIEST_YEAR) + 1 }, (_, back) =>
    String(latest - back),
  );
  function choose(chosen: number): void {
    changeSeat({ year: chosen });
    if (link.year) goTo({ ...link, year: chosen }, { replace: true });
  }
  const data = years.map((value) => ({ value, label: `Program year ${value}` }));
  return (
    <NativeSelect
      size="xs"
      aria-label="Program year"
      data={data}
      value={String(year)}
      onChange={({ currentTarget }) => choose(Number(currentTarget.value))}
    />
  );
}

function ChangePassword({ onClose }: { onClose(): void }): ReactElement {
  useFocusReturn();
  async function change(current: string, password = ''): Promise<void> {
    await door().changePassword(currentSession(), current, password);
    tellDone('Changed. Other workstations take the new password once they have synced.');
    onClose();
  }
  return (
    <Modal opened onClose={onClose} title="Change password">
      <PasswordForm purpose="change" onSubmit={change} onCancel={onClose} />
    </Modal>
  );
}

function UserMenu(): ReactElement {
  const { actor } = useDesk();
  const isDemo = useConnection((connection) => connection.profile === 'demo');
  const { setColorScheme } = useMantineColorScheme();
  const [isChanging, setChanging] = useState(false);
  const other = useComputedColorScheme() === 'dark' ? 'light' : 'dark';
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <Button
          variant="default"
          leftSection={<IconUser size={14} />}
          rightSection={<IconChevronDown size={14} />}
        >
          {actor.name}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={signOut}>Switch user</Menu.Item>
        {!isDemo && <Menu.Item onClick={() => setChanging(true)}>Change password</Menu.Item>}
        <Menu.Item onClick={() => setColorScheme(other)}>Use {other} colors</Menu.Item>
        <Menu.Item component="a" href={MANUAL_PATH} target="_blank">
          Manual
        </Menu.Item>
        <Menu.Divider />
        <Menu.Item onClick={leave}>{isDemo ? 'Leave the demo' : 'Back to the start screen'}</Menu.Item>
        {isDemo && <Menu.Item onClick={eraseDemo}>Erase the demo and start over</Menu.Item>}
      </Menu.Dropdown>
      {isChanging && <ChangePassword onClose={() => setChanging(false)} />}
    </Menu>
  );
}

function SyncState(): ReactElement {
  const { tone, label } = describeSync(useConnection((connection) => connection.status));
  return (
    <a href={addressOf({ to: 'sync' })} data-testid="sync-status">
      <Tag tone={tone}>{label}</Tag>
    </a>
  );
}

export function TopBar(): ReactElement {
  const { office } = useDesk();
  const profile = useConnection((connection) => connection.profile);
  return (
    <header className={classes.top}>
      <Button className={classes.skip} onClick={focusScreen}>
        Skip to the screen
      </Button>
      <img src="icon.svg" alt="Headgate" width={24} height={24} />
      <Text fw={600} truncate>
        {office.name}, {stateOf(office.county)}
      </Text>
      {profile === 'demo' && <Tag tone="warn">Demo</Tag>}
      <Box flex={1} />
      {/* The desktop window has no browser's toolbar, and a record's page should never be a dead end. */}
      <Button variant="default" leftSection={<IconArrowLeft size={14} />} onClick={() => history.back()}>
        Go back
      </Button>
      <Button
        variant="default"
        w={280}
        fw={400}
        justify="space-between"
        onClick={spotlight.open}
        rightSection={<Kbd size="xs">Ctrl+K</Kbd>}
      >
        <IconSearch size={14} aria-hidden />
        <Box component="span" ml={8} className="dimmed">
          Find anything
        </Box>
      </Button>
      <YearChooser />
      <SyncState />
      <UserMenu />
    </header>
  );
}
