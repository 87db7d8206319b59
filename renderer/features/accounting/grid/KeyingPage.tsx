import { Button, Group, Switch } from '@mantine/core';
import { useDebouncedValue, useHotkeys } from '@mantine/hooks';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { checkRows } from '#shared/accounting/batches/check-rows';
import { readLinesFile } from '#shared/accounting/batches/files';
import { saveLines } from '#shared/accounting/batches/lines';
import { cellChoices } from '#shared/accounting/batches/queries';
import { isBlank, type Row } from '#shared/accounting/batches/rows';
import { submitBatch } from '#shared/accounting/batches/submit';
import { isFatal } from '#shared/accounting/edits/failure';
import { vendorList } from '#shared/accounting/vendors/queries';
import type { SourceFile } from '#shared/import/sheets';
import { countOf } from '#shared/kernel/format';
import type { Refusal } from '#shared/kernel/refusal';
import { Action, send, tellDone } from '../../../ui/commands.tsx';
import { ownerOf, useOpenForms } from '../../../ui/form/open-form.ts';
import { Loading, Page } from '../../../ui/layout.tsx';
import { Notice, RefusalNotice } from '../../../ui/marks.tsx';
import { currentSession } from '../../../workstation/session.ts';
import { ask, useQuery } from '../../../workstation/use-query.ts';
import { FileAction } from '../../finance/FileAction.tsx';
import { startHeaderChange } from '../batches/forms.ts';
import type { BatchFile, BatchPageProps } from '../batches/page-props.ts';
import { FailureNotice } from '../kit.tsx';
import { MoreMenu, Notices } from './BatchMenu.tsx';
import { columnsFor } from './columns.ts';
import { Grid } from './Grid.tsx';
import { cellOf, filledIn, type Place, problemsIn } from './marks.ts';
import { Problems, Totals } from './Panels.tsx';
import { type Keying, useDraft } from './use-draft.ts';

const CHECK_AFTER_MILLISECONDS = 120;

export function KeyingPage(props: BatchPageProps): ReactElement {
  const keying = useDraft(props.batch);
  return keying.rows ? <Keyer {...props} keying={keying} rows={keying.rows} /> : <Loading />;
}

/** At what suspended the batch, or else on a new line. */
function startingPlace({ type, vouchers }: BatchFile, rows: readonly Row[]): Place {
  const [first = 'amount'] = columnsFor(type, () => false);
  const suspended = vouchers.find(({ state }) => state === 'suspended');
  const at = rows.findIndex(({ saved }) => saved && saved.id === suspended?.id);
  const { line = 0, field = first } = suspended?.failures.find(isFatal) ?? {};
  return at < 0 ? { row: rows.length, field: first } : { row: at + line, field: cellOf(field) };
}

function Keyer({
  batch,
  title,
  subtitle,
  print,
  keying,
  rows,
}: BatchPageProps & { keying: Keying; rows: readonly Row[] }): ReactElement {
  const { id: batchId, type } = batch;
  const [showsAll, setShowsAll] = useState(false);
  const [place, setPlace] = useState(() => startingPlace(batch, rows));
  /** A line that is still being keyed is not scolded for the cells it has yet to reach. */
  const [rowBeingKeyed, setRowBeingKeyed] = useState<number | null>(null);
  /** Shown in the page until the next change, since a notification would need the mouse to dismiss. */
  const [refusal, setRefusal] = useState<Refusal | null>(null);
  const wantsFocus = useRef(true);
  const actionsAt = useRef<HTMLDivElement>(null);
  const [settled] = useDebouncedValue(rows, CHECK_AFTER_MILLISECONDS);
  const checked = useQuery(checkRows, { batchId, rows: settled }, { keep: true });
  const vendors = useQuery(vendorList, null);
  const all = problemsIn(checked?.vouchers ?? []);
  const problems = all.filter(
    ({ row, field }) => row !== rowBeingKeyed || (field !== place.field && rows[row]?.cells[field]),
  );
  const columns = columnsFor(
    type,
    (name) =>
      showsAll ||
      name === place.field ||
      problems.some(({ field }) => field === name) ||
      rows.some(({ saved, cells }) => !saved && cells[name]),
  );

  function move({ row, field }: Place): void {
    wantsFocus.current = true;
    if (row !== place.row) setRowBeingKeyed(null);
    setPlace({ row, field });
  }
  function change(changed: readonly Row[], continues?: boolean): void {
    if (isBlank(rows[place.row] ?? { cells: {} })) setRowBeingKeyed(place.row);
    setRefusal(null);
    keying.change(changed, continues);
  }
  async function nextProblem(): Promise<void> {
    const found = problemsIn((await ask(checkRows, { batchId, rows })).vouchers);
    const here = found.findLastIndex(({ row, field }) => row === place.row && field === place.field);
    const next = found[(here + 1) % found.length];
    setRowBeingKeyed(null);
    if (next) move(next);
  }
  async function save(): Promise<boolean> {
    setRowBeingKeyed(null);
    const isSaved = await keying.save();
    if (keying.hasChanges)
      tellDone(isSaved ? 'Saved.' : 'Lines with an error are not saved yet. Press F8 to go to them.');
    return isSaved;
  }
  async function submit(): Promise<void> {
    if (!(await save())) return;
    const outcome = await send(submitBatch.name, { batchId });
    if (outcome.status === 'refused') setRefusal({ ...outcome.refusals[0], link: undefined });
    else tellDone('Submitted, for someone else to release.');
  }
  async function addLines(file: SourceFile): Promise<void> {
    const read = await ask(readLinesFile, file);
    keying.change([...rows.filter((row) => !isBlank(row)), ...read.rows]);
    tellDone(
      `Read ${countOf(read.rows.length, 'line')}.${read.unusedHeadings.length > 0 ? ` Left out: ${read.unusedHeadings.join(', ')}.` : ''}`,
    );
  }
  const isInForm = useOpenForms(({ byUser }) => ownerOf(currentSession()) in byUser);
  // Closing the header or a vendor's form brings the keyer back to their cell.
  useEffect(() => {
    if (isInForm) return;
    setRefusal(null);
    wantsFocus.current = true;
    setPlace((here) => ({ ...here }));
  }, [isInForm]);
  const unlessInDialog = (act: () => unknown) => () => isInForm || act();
  useHotkeys(
    [
      ['mod+S', unlessInDialog(save)],
      ['mod+Enter', unlessInDialog(submit)],
      ['F8', unlessInDialog(nextProblem)],
      ['F4', unlessInDialog(() => startHeaderChange(batch))],
    ],
    [],
  );

  const actions = (
    <Group gap="xs" wrap="nowrap" ref={actionsAt}>
      <Action onClick={() => startHeaderChange(batch)}>Header</Action>
      <FileAction label="Lines from a file" command={saveLines} onRead={addLines} />
      {print}
      <MoreMenu batch={batch} hasChanges={keying.hasChanges} />
      <Action obstacle={!keying.hasChanges && 'Everything is saved.'} onClick={save}>
        Save
      </Action>
      <Action variant="filled" onClick={submit}>
        Submit
      </Action>
    </Group>
  );
  const ofBatch = [
    ...batch.failures.filter(({ code }) => code === 'B13'),
    ...(checked?.failures ?? []).filter(({ code }) => code !== 'B01' && code !== 'B02'),
  ];
  return (
    <Page title={title} subtitle={subtitle} actions={actions} fills>
      <Notices batch={batch} />
      {keying.isStale && (
        <Notice tone="warn">
          The saved lines have changed since you began. Save yours, or discard them to see the others.
        </Notice>
      )}
      <Totals entered={batch} rows={rows}>
        {keying.hasChanges && (
          <Button variant="subtle" size="compact-xs" onClick={keying.discard}>
            Discard unsaved changes
          </Button>
        )}
        <Switch
          label="All columns"
          checked={showsAll}
          onChange={({ currentTarget }) => setShowsAll(currentTarget.checked)}
        />
      </Totals>
      <Grid
        {...{ type, rows, columns, problems, place, wantsFocus }}
        choices={useQuery(cellChoices, { type }) ?? {}}
        filled={filledIn(
          checked?.vouchers ?? [],
          (id) => vendors?.find((vendor) => vendor.id === id)?.label ?? '',
        )}
        onMove={move}
        onChange={change}
        onUndo={keying.undo}
        onLeave={() => actionsAt.current?.querySelector('button')?.focus()}
      />
      {refusal && <RefusalNotice refusal={refusal} />}
      {ofBatch.map((found) => (
        <FailureNotice key={found.code} found={found} />
      ))}
      <Problems problems={problems} rows={rows} onGo={move} />
    </Page>
  );
}
