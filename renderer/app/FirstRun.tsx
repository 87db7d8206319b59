import { Box, Button, Group, Loader, Stack } from '@mantine/core';
import { IconBuildingCommunity, IconCompass, IconPlugConnected, IconRestore } from '@tabler/icons-react';
import { type FormEvent, type ReactElement, useEffect, useState } from 'react';
import { withValueAt } from '#shared/kernel/field-values';
import { type Field, field, optionalField } from '#shared/kernel/fields';
import { messageOf } from '#shared/kernel/invariant';
import type { Refusal } from '#shared/kernel/refusal';
import { ADDRESS_HINT, readCenterAddress } from '#shared/sync/http-client';
import { RestoreForm } from '../features/office/RestoreForm.tsx';
import { BigChoice } from '../ui/BigChoice.tsx';
import { Fields } from '../ui/form/Fields.tsx';
import { Hint, Loading } from '../ui/layout.tsx';
import { RefusalNotice } from '../ui/marks.tsx';
import { useConnection } from '../workstation/connection.ts';
import { Curtain } from './Curtain.tsx';
import { findOffice, joinCenter, openDemo, openOffice, restoreOffice, startOffice } from './launch.ts';

type Values = Readonly<Record<string, string>>;

interface Path {
  readonly title: string;
  readonly submitLabel: string;
  readonly fields: readonly Field[];
  /** Returns what is wrong, if anything is. */
  take(values: Values): Promise<readonly Refusal[]>;
}

const START: Path = {
  title: 'Start an office on this computer',
  submitLabel: 'Start the office',
  fields: [
    field('name', 'County name', 'text', 7),
    field('county', 'State and county code', 'text', 5, { hint: "FSA's five digits, such as 20027" }),
    field('director', 'Your name', 'text', 12, {
      hint: 'You will approve applications, record funds and manage the staff.',
    }),
    field('colleague', "A colleague's name", 'text', 12, {
      hint: 'One person certifies each payment and another signs it.',
    }),
  ],
  take: startOffice,
};

const JOIN: Path = {
  title: 'Join a center',
  submitLabel: 'Join',
  fields: [
    field('address', "The center's address", 'text', 12, { hint: 'Such as https://center.example.org' }),
    field('code', 'Join code', 'text', 12, {
      hint: 'Your administrator makes one under Sync and audit, Workstations. It works once.',
    }),
    optionalField('computer', 'A name for this computer', 'text', 12, {
      hint: 'Such as Front counter. The audit trail shows it.',
    }),
  ],
  async take({ address = '', code = '', computer = '' }) {
    const origin = readCenterAddress(address);
    if (!origin) return [{ field: ['address'], message: ADDRESS_HINT }];
    if (code.trim() === '') return [{ field: ['code'], message: 'Fill this in.' }];
    await joinCenter(origin, code, computer.trim() || 'Workstation');
    return [];
  },
};

export function FirstRun(): ReactElement {
  const [office, setOffice] = useState<Awaited<ReturnType<typeof findOffice>>>();
  const [isRestoring, setRestoring] = useState(false);
  const [path, setPath] = useState<Path | null>(null);
  const [values, setValues] = useState<Values>({});
  const [refusals, setRefusals] = useState<readonly Refusal[]>([]);
  const [isBusy, setBusy] = useState(false);
  useEffect(() => void findOffice().then(setOffice, () => setOffice('joined')), []);

  // A form takes the keyboard when it opens, and again at the box that is refused.
  useEffect(() => {
    if (path)
      document.querySelector<HTMLElement>(refusals.length > 0 ? '[aria-invalid="true"]' : 'input')?.focus();
  }, [path, refusals]);

  async function attempt(work: () => Promise<readonly Refusal[] | undefined>): Promise<void> {
    setBusy(true);
    setRefusals((await work().catch((error: unknown) => [{ message: messageOf(error) }])) ?? []);
    setBusy(false);
  }
  const choose = (chosen: Path | null) => (): void => {
    setPath(chosen);
    setRefusals([]);
  };
  const open = (which: () => Promise<void>) => (): void => void attempt(() => which().then(() => []));
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (path && !isBusy) void attempt(() => path.take(values));
  };

  if (office === undefined) return <Loading />;
  if (isRestoring) {
    return (
      <Curtain title="Restore an office from a backup">
        <Box className="surface" p="md">
          <RestoreForm onRestore={restoreOffice} onCancel={() => setRestoring(false)} />
        </Box>
      </Curtain>
    );
  }
  return (
    <Curtain title={path?.title ?? 'Run a county farm-program office'}>
      {path && (
        <Stack component="form" onSubmit={submit} className="surface" p="md" {...{ noValidate: true }}>
          <Fields
            form={{
              root: values,
              refusals,
              set: (at, value) => setValues(withValueAt(values, at, value) as Values),
            }}
            fields={path.fields}
            base={[]}
          />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={choose(null)}>
              Back
            </Button>
            <Button type="submit" loading={isBusy}>
              {path.submitLabel}
            </Button>
          </Group>
        </Stack>
      )}
      {!path && !isBusy && (
        <Stack gap="xs">
          {office !== 'none' && (
            <BigChoice
              icon={IconBuildingCommunity}
              title="Open your office"
              detail="The records that are on this computer."
              onClick={open(openOffice)}
            />
          )}
          <BigChoice
            icon={IconCompass}
            title="Explore the demo county"
            detail="Made-up producers, with work waiting at every step. It is kept apart from real records."
            onClick={open(openDemo)}
          />
          {office === 'none' && (
            <BigChoice
              icon={IconBuildingCommunity}
              title={START.title}
              detail="This computer keeps the office's records, and needs no network."
              onClick={choose(START)}
            />
          )}
          {office !== 'joined' && (
            <BigChoice
              icon={IconPlugConnected}
              title={JOIN.title}
              detail="Work in an office that is already set up. You need its address and a join code."
              onClick={choose(JOIN)}
            />
          )}
          {office === 'none' && (
            <BigChoice
              icon={IconRestore}
              title="Restore an office from a backup"
              detail="Its computer was lost or replaced. You need an administrator's password."
              onClick={() => setRestoring(true)}
            />
          )}
        </Stack>
      )}
      {isBusy && <Fetching />}
      {refusals
        .filter((refusal) => !refusal.field)
        .map((refusal) => (
          <RefusalNotice key={refusal.message} refusal={refusal} />
        ))}
      <Hint>Headgate is not an official USDA system.</Hint>
    </Curtain>
  );
}

function Fetching(): ReactElement {
  const progress = useConnection((connection) => connection.status.progress);
  return (
    <Group role="status" gap="sm">
      <Loader size="xs" />
      {progress ? `Fetching the records, ${Math.round((100 * progress.done) / progress.total)}%` : 'Opening…'}
    </Group>
  );
}
