import { Group, Switch, TextInput } from '@mantine/core';
import { type ReactElement, useEffect, useState } from 'react';
import { deviceList } from '#shared/office/devices';
import { column } from '#shared/reports/grid';
import { ADDRESS_HINT, readCenterAddress } from '#shared/sync/http-client';
import { Action, tellDone } from '../../ui/commands.tsx';
import { Facts, Panel } from '../../ui/layout.tsx';
import { Notice, Tag } from '../../ui/marks.tsx';
import { type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { rowAction } from '../../ui/table/row-action.tsx';
import { door, service, syncLoop, useConnection } from '../../workstation/connection.ts';
import { useDesk } from '../../workstation/desk.ts';
import type { Membership } from '../../workstation/door.ts';
import type { WorkstationService } from '../../workstation/service.ts';
import { changeSeat, useSeat } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { describeSync, formatTime } from './describe-sync.ts';
import { SyncPage } from './SyncPage.tsx';

type Row = Awaited<ReturnType<WorkstationService['transmissions']>>[number];

const FIELD_WIDTH = 520;

const STATES = {
  waiting: { label: 'Saved here, not yet confirmed', tone: 'warn' },
  accepted: { label: 'Accepted', tone: 'good' },
  refused: { label: 'Refused: see Exceptions', tone: 'bad' },
} as const;

async function sendAgain({ number }: Row): Promise<void> {
  await service().resend(number);
  tellDone('The center already had it. Nothing was applied twice.');
}

function Transmissions(): ReactElement {
  const { staff } = useDesk();
  const unsent = useConnection((connection) => connection.status.unsent);
  const [entries, setEntries] = useState<readonly Row[]>();
  // biome-ignore lint/correctness/useExhaustiveDependencies: the list changes when the count of unsent work does
  useEffect(() => void service().transmissions().then(setEntries), [unsent]);
  const columns: ScreenColumn<Row>[] = [
    column('Number', 'number', (entry) => String(entry.number), { weight: 0.5 }),
    column('Entry', 'text', (entry) => entry.title, { weight: 2 }),
    column('By', 'text', (entry) => staff.find(({ id }) => id === entry.userId)?.name ?? ''),
    column('Saved', 'text', (entry) => formatTime(entry.issuedAt)),
    tagColumn(
      'Status',
      ({ state }) => STATES[state].label,
      ({ state }) => STATES[state].tone,
      1.8,
    ),
    column('Answered', 'text', ({ answeredAt }) => (answeredAt ? formatTime(answeredAt) : '')),
    rowAction(
      (entry) =>
        entry.state === 'accepted' && (
          <Action size="compact-xs" onClick={() => sendAgain(entry)}>
            Send again
          </Action>
        ),
      1,
    ),
  ];
  return (
    <Panel title="Transmissions from this computer">
      <DataTable
        inset
        title="Transmissions"
        items={entries}
        columns={columns}
        empty="Nothing has been entered on this computer yet."
      />
    </Panel>
  );
}

function Rejoin(): ReactElement {
  const [code, setCode] = useState('');
  const ownId = useConnection(({ membership }) => membership?.workstationId);
  const name = useQuery(deviceList, null)?.find(({ id }) => id === ownId)?.name ?? 'Workstation';
  const rejoin = (): Promise<unknown> =>
    door()
      .rejoin(code, name)
      .then(() => syncLoop().now());
  return (
    <Group align="flex-end" gap="xs" maw={FIELD_WIDTH}>
      <TextInput
        flex={1}
        label="A new join code"
        value={code}
        onChange={({ currentTarget }) => setCode(currentTarget.value)}
      />
      <Action obstacle={code.trim() === '' && 'Ask an administrator for a join code.'} onClick={rejoin}>
        Join again
      </Action>
    </Group>
  );
}

function NewAddress({ centerAddress, canHost }: Membership): ReactElement {
  const [typed, setTyped] = useState(centerAddress ?? '');
  const origin = readCenterAddress(typed);
  const isUsable = origin !== null || (canHost && typed === '');
  async function move(): Promise<void> {
    await door().moveCenter(origin);
    useConnection.setState({ membership: await door().membership() });
    tellDone('Saved.');
    await syncLoop().now();
  }
  return (
    <Group align="flex-start" gap="xs" maw={FIELD_WIDTH}>
      <TextInput
        flex={1}
        label="The center's address"
        value={typed}
        placeholder={canHost ? 'Blank while it runs on this computer' : undefined}
        error={!isUsable && ADDRESS_HINT}
        onChange={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      <Action
        mt={22}
        obstacle={(!isUsable || origin === centerAddress) && 'Type the new address first.'}
        onClick={move}
      >
        Change it
      </Action>
    </Group>
  );
}

export function Sync(): ReactElement {
  const { status, membership } = useConnection();
  const { worksOffline } = useSeat();
  const { label, tone } = describeSync(status);
  function workOffline(isOffline: boolean): void {
    changeSeat({ worksOffline: isOffline });
    void syncLoop().pause(isOffline);
  }
  const syncNow = (
    <Action
      variant="filled"
      obstacle={worksOffline && 'Turn off "Work offline" first.'}
      onClick={() => syncLoop().now({ audit: true })}
    >
      Sync now
    </Action>
  );
  return (
    <SyncPage
      title="Sync"
      subtitle="Everything is saved on this computer first, and sent to the center when it can be reached."
      actions={syncNow}
    >
      {status.message && (
        <Notice tone={tone === 'bad' ? 'bad' : 'warn'}>
          {status.message} Your work is safe on this computer.
        </Notice>
      )}
      <Panel title="The center">
        <Facts
          items={[
            [
              'Status',
              <Tag key="status" tone={tone}>
                {label}
              </Tag>,
            ],
            ['Last matched', status.lastSyncedAt ? formatTime(status.lastSyncedAt) : 'Never'],
            ['Runs', !membership?.centerAddress && 'On this computer'],
          ]}
        />
        <Switch
          label="Work offline"
          checked={worksOffline}
          onChange={({ currentTarget }) => workOffline(currentTarget.checked)}
        />
        {membership && membership.hosted?.kind !== 'demo' && <NewAddress {...membership} />}
        {status.link === 'not enrolled' && <Rejoin />}
        {status.link === 'damaged' && (
          <Action
            w="fit-content"
            onClick={() =>
              door()
                .discardStore()
                .then(() => location.reload())
            }
          >
            Rebuild from the center and the journal
          </Action>
        )}
      </Panel>
      <Transmissions />
    </SyncPage>
  );
}
