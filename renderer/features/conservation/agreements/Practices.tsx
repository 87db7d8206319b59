import type { ReactElement } from 'react';
import { pick, sortBy } from '#shared/kernel/collections';
import {
  addPracticeLines,
  changePracticeLine,
  removePracticeLine,
} from '#shared/programs/conservation/agreements/practice-lines';
import {
  type Agreement,
  controlNumberOf,
  FORM_STATES,
  type PracticeForm,
  type PracticeLine,
} from '#shared/programs/conservation/agreements/records';
import {
  earnedOn,
  isLive,
  isOutstanding,
  liveFormOf,
  slippageOf,
} from '#shared/programs/conservation/agreements/standing';
import {
  cancelForm,
  deleteForm,
  issueForm,
  updateForm,
} from '#shared/programs/conservation/performance/forms';
import { correctPerformance, recordPerformance } from '#shared/programs/conservation/performance/record';
import { printedForm } from '#shared/programs/conservation/reports/printed-forms';
import { amountColumn, column, unlessZero } from '#shared/reports/grid';
import { ActionMenu, type MenuAction } from '../../../ui/ActionMenu.tsx';
import { CommandAction } from '../../../ui/commands.tsx';
import { openForm } from '../../../ui/form/open-form.ts';
import { Panel } from '../../../ui/layout.tsx';
import { goTo } from '../../../ui/links.tsx';
import type { Tone } from '../../../ui/marks.tsx';
import { deliver } from '../../../ui/printing.tsx';
import { type ScreenColumn, tagColumn } from '../../../ui/table/columns.tsx';
import { DataTable } from '../../../ui/table/DataTable.tsx';
import { rowAction } from '../../../ui/table/row-action.tsx';
import { ask } from '../../../workstation/use-query.ts';
import type { AgreementFile } from '../choices.ts';
import { reportAbout } from '../kit.tsx';
import { blankLine, lineForm, lineRemovalForm, newLinesForm, suggestedRentLines } from './contract-forms.ts';
import { openersFor, startIssuing } from './performance-forms.ts';

const TONES: Readonly<Record<PracticeForm['state'], Tone>> = {
  issued: 'info',
  partial: 'warn',
  completed: 'good',
  canceled: 'plain',
};

interface Row {
  readonly line: PracticeLine;
  readonly form: PracticeForm | null;
}

export const FORM_COLUMNS: readonly ScreenColumn<Row>[] = [
  column('CCC-1245', 'text', ({ form }) => (form ? controlNumberOf(form) : ''), { weight: 0.9 }),
  tagColumn(
    'Status',
    ({ form }) => (form ? FORM_STATES[form.state] : ''),
    ({ form }) => TONES[form?.state ?? 'canceled'],
    0.9,
  ),
];

/** The one thing that a practice most likely needs next. */
export function NextStep({ agreementId, line, form }: Row & { agreementId: string }): ReactElement {
  const open = form && openersFor(agreementId, form);
  if (!form || !open) {
    return (
      <CommandAction command={issueForm} size="compact-xs" onClick={() => startIssuing(agreementId, line)}>
        Create CCC-1245
      </CommandAction>
    );
  }
  return isOutstanding(form) ? (
    <CommandAction command={recordPerformance} size="compact-xs" onClick={open.perform}>
      Record performance
    </CommandAction>
  ) : (
    <CommandAction command={correctPerformance} size="compact-xs" onClick={open.correct}>
      Correct
    </CommandAction>
  );
}

function formActions(agreementId: string, form: PracticeForm): (MenuAction | false)[] {
  const open = openersFor(agreementId, form);
  const print = async (): Promise<void> =>
    deliver(await ask(printedForm, { agreementId, form: { id: form.id } }), 'pdf');
  return [
    { label: 'Print the CCC-1245', start: print },
    form.state === 'completed' && {
      label: 'Slippage report',
      start: () => goTo(reportAbout('slippage', 'controlNumber', controlNumberOf(form))),
    },
    form.state === 'issued' && { label: 'Update the CCC-1245', command: updateForm, start: open.update },
    form.state === 'partial' && {
      label: 'Correct its performance',
      command: correctPerformance,
      start: open.correct,
    },
    isLive(form) && { label: 'Cancel the CCC-1245', command: cancelForm, start: open.cancel },
    !isLive(form) && !form.final && { label: 'Delete the CCC-1245', command: deleteForm, start: open.delete },
  ];
}

function lineActions({ id: agreementId }: Agreement, { line, form }: Row): (MenuAction | false)[] {
  const fields = pick(line, ['year', 'extent', 'amount', 'fund', 'level', 'livestock']);
  const about = { agreementId, lineId: line.id };
  const name = `practice ${line.code}, ${line.year}`;
  return [
    {
      label: 'Change the practice',
      command: changePracticeLine,
      start: () => openForm(lineForm, `Change ${name}`, { ...about, before: fields, after: fields }),
    },
    !form && {
      label: 'Remove the practice',
      command: removePracticeLine,
      start: () => openForm(lineRemovalForm, `Remove ${name}`, about),
    },
  ];
}

function actionsOn(agreement: Agreement, row: Row): ReactElement {
  const { form } = row;
  const isStanding = !agreement.canceled && (!form || isLive(form));
  const actions = [
    ...(form ? formActions(agreement.id, form) : []),
    ...(isStanding ? lineActions(agreement, row) : []),
  ];
  return (
    <>
      {isStanding && <NextStep agreementId={agreement.id} {...row} />}
      <ActionMenu label="More" size="compact-xs" actions={actions} />
    </>
  );
}

export function Practices({ file }: { file: AgreementFile }): ReactElement {
  const { agreement, practices, fiscalYear, funds } = file;
  const lines = sortBy(agreement.lines, ({ year }) => String(year)).map(
    (line): Row => ({ line, form: liveFormOf(agreement, line) ?? null }),
  );
  const canceled = agreement.forms
    .filter((form) => !isLive(form))
    .map((form): Row => ({ line: { ...form, amount: '' }, form }));
  const columns: ScreenColumn<Row>[] = [
    column('Practice', 'text', ({ line }) => practices[line.code] ?? line.code, { weight: 1.7 }),
    column('Year', 'text', ({ line }) => String(line.year), { weight: 0.4 }),
    ...(funds.length > 1
      ? [column<Row>('Fund', 'text', ({ line }) => line.fund.slice(4), { weight: 0.9 })]
      : []),
    column('Extent', 'number', ({ line }) => line.extent, { weight: 0.5 }),
    amountColumn('Approved', ({ line }) => line.amount),
    amountColumn('Earned', ({ form }) => unlessZero(earnedOn(form ?? undefined))),
    amountColumn('Slippage', ({ form }) => (form ? unlessZero(slippageOf(form)) : '')),
    ...FORM_COLUMNS,
    rowAction((row) => actionsOn(agreement, row), 2.2),
  ];
  const add = (added: readonly object[]) => (): void =>
    openForm(newLinesForm, 'Add practices', {
      agreementId: agreement.id,
      lines: added,
      seenIds: agreement.lines.map(({ id }) => id),
    });
  const rent = suggestedRentLines(agreement);
  const actions = !agreement.canceled && (
    <>
      {rent.length > 0 && (
        <CommandAction command={addPracticeLines} size="compact-xs" onClick={add(rent)}>
          Add the yearly rent
        </CommandAction>
      )}
      <CommandAction
        command={addPracticeLines}
        size="compact-xs"
        onClick={add([blankLine(agreement, fiscalYear)])}
      >
        Add practices
      </CommandAction>
    </>
  );
  return (
    <Panel title="Practices" actions={actions}>
      <DataTable
        inset
        title="Practices"
        items={[...lines, ...canceled]}
        columns={columns}
        empty="Fund it, then divide the funds among its practices."
      />
    </Panel>
  );
}
