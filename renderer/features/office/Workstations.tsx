import { Code } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { localDateOf } from '#shared/kernel/dates';
import { formatDate } from '#shared/kernel/format';
import { newCode } from '#shared/kernel/secrecy/credentials';
import {
  type Device,
  deviceList,
  hashOfJoinCode,
  inviteWorkstation,
  JOIN_CODE_LENGTH,
  JOIN_CODE_LIFE_DAYS,
  revokeWorkstation,
} from '#shared/office/devices';
import { column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../ui/commands.tsx';
import { openForm } from '../../ui/form/open-form.ts';
import { Facts, Hint, Panel } from '../../ui/layout.tsx';
import { Notice } from '../../ui/marks.tsx';
import { actionColumn, type ScreenColumn, tagColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { door, syncLoop, useConnection } from '../../workstation/connection.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { revocationForm } from './forms.ts';
import { SyncPage } from './SyncPage.tsx';

function AddWorkstation(): ReactElement {
  const { membership, status } = useConnection();
  const [invitation, setInvitation] = useState<{ address: string; code: string }>();
  async function invite(): Promise<void> {
    const code = newCode(JOIN_CODE_LENGTH);
    if (!(await perform(inviteWorkstation, { hash: hashOfJoinCode(code) }))) return;
    await syncLoop().now();
    setInvitation({ code, address: await door().addressOfCenter() });
  }
  return (
    <Panel
      title="Add a workstation"
      actions={
        <CommandAction command={inviteWorkstation} onClick={invite}>
          Make a join code
        </CommandAction>
      }
    >
      <Hint>On the new workstation, choose "Join a center" and type the address and the code.</Hint>
      {invitation && (
        <Facts
          items={[
            ['Address', <Code key="address">{invitation.address}</Code>],
            [
              'Join code',
              <Code key="code" fz="lg">
                {invitation.code}
              </Code>,
            ],
            ['Works once', `Within ${JOIN_CODE_LIFE_DAYS} days`],
          ]}
        />
      )}
      {invitation && status.link !== 'connected' && (
        <Notice tone="warn">It works only after this computer has synced.</Notice>
      )}
      {invitation && membership?.hosted && (
        <Hint>
          A center that the app hosts answers only on this computer. For other computers, run it with
          "headgate serve".
        </Hint>
      )}
    </Panel>
  );
}

function deviceColumns(ownId: string | undefined): ScreenColumn<Device>[] {
  const revoke = actionColumn<Device>('Revoke', revokeWorkstation, ({ id, name }) =>
    openForm(revocationForm, `Revoke ${name}`, { id }),
  );
  return [
    column('Name', 'text', ({ id, name }) => (id === ownId ? `${name} (this one)` : name), { weight: 2 }),
    column('Joined', 'date', ({ joinedAt }) => localDateOf(new Date(joinedAt))),
    tagColumn(
      'Status',
      ({ revoked }) => (revoked ? 'Revoked' : 'Enrolled'),
      ({ revoked }) => (revoked ? 'bad' : 'good'),
    ),
    column(
      'Why',
      'text',
      ({ revoked }) => (revoked ? `${revoked.reason} (${revoked.by}, ${formatDate(revoked.on)})` : ''),
      { weight: 3 },
    ),
    { ...revoke, draw: (device) => !device.revoked && device.id !== ownId && revoke.draw?.(device) },
  ];
}

export function Workstations(): ReactElement {
  const ownId = useConnection(({ membership }) => membership?.workstationId);
  return (
    <SyncPage
      title="Workstations"
      subtitle="The computers that hold this county's records. Revoke one as soon as it is lost."
    >
      <AddWorkstation />
      <Panel title="Enrolled for this county">
        <DataTable
          inset
          title="Workstations"
          items={useQuery(deviceList, null)}
          columns={deviceColumns(ownId)}
          sortBy="Joined"
          empty="None has joined."
        />
      </Panel>
    </SyncPage>
  );
}
