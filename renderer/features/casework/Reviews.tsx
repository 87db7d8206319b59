import type { ReactElement } from 'react';
import { type Flag, reviewFlags } from '#shared/casework/reviews/flags';
import { REVIEW_KINDS, recordReview } from '#shared/casework/reviews/records';
import { describeThreshold, drawYearEndReview, yearEndReview } from '#shared/casework/reviews/year-end';
import { describeDraw } from '#shared/farms/sample';
import { field } from '#shared/kernel/fields';
import { formatDate } from '#shared/kernel/format';
import { column } from '#shared/reports/grid';
import { CommandAction, perform } from '../../ui/commands.tsx';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import { Hint } from '../../ui/layout.tsx';
import { Tag } from '../../ui/marks.tsx';
import { TabPage } from '../../ui/ScreenTabs.tsx';
import { actionColumn, linkColumn, type ScreenColumn } from '../../ui/table/columns.tsx';
import { DataTable } from '../../ui/table/DataTable.tsx';
import { currentSeat, useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { READINESS_TABS } from './Readiness.tsx';

export const reviewForm: FormSpec = {
  command: recordReview,
  base: [],
  intro:
    'A finding changes no payment by itself. If the producer is not eligible, also change their eligibility.',
  fields: () => [
    field('diedOn', 'Date of death', 'date', 5, { when: ({ kind }) => kind === 'estate' }),
    field('finding', 'What the committee found', 'text'),
  ],
};

function startReview({ producerId, name, kind, diedOn, review }: Flag): void {
  const { year } = currentSeat();
  const before = review?.finding;
  openForm(reviewForm, `${REVIEW_KINDS[kind]}, ${year}: ${name}`, {
    producerId,
    year,
    kind,
    diedOn,
    before,
    finding: before,
  });
}

function findingOn({ review }: Flag): string {
  return review ? `${review.finding} (${review.by}, ${formatDate(review.on)})` : 'To review';
}

function columnsWith(amountLabel: string): ScreenColumn<Flag>[] {
  return [
    linkColumn(
      'Producer',
      (flag) => flag.name,
      ({ producerId }) => ({ to: 'producer', id: producerId }),
      2.2,
    ),
    column('Why', 'text', (flag) => flag.why, { weight: 3.4 }),
    column(amountLabel, 'money', (flag) => flag.amount),
    {
      ...column('Finding', 'text', findingOn, { weight: 2.6 }),
      draw: (flag) => (flag.review ? findingOn(flag) : <Tag tone="warn">To review</Tag>),
    },
    actionColumn('Record', recordReview, startReview),
  ];
}

const FLAG_COLUMNS = columnsWith('Their share');
const SAMPLE_COLUMNS = columnsWith('Paid');

export function ReviewFlags(): ReactElement {
  const year = useYear();
  return (
    <TabPage
      tabs={READINESS_TABS}
      title="Deaths and estates"
      subtitle={`Payees, members, operators and owners to review before paying for ${year}`}
    >
      <DataTable
        title="Deaths and estates"
        subtitle={`Program year ${year}`}
        items={useQuery(reviewFlags, { year })}
        columns={FLAG_COLUMNS}
        empty="Nobody has a date of death on file, and no estate needs a determination."
      />
    </TabPage>
  );
}

export function YearEndReview(): ReactElement {
  const year = useYear();
  const sample = useQuery(yearEndReview, { year });
  const note = sample?.draws
    .map((draw) => `${describeDraw(draw)} Each was paid more than ${describeThreshold(draw.threshold)}.`)
    .join(' ');
  const draw = (
    <CommandAction
      command={drawYearEndReview}
      variant="filled"
      onClick={() => perform(drawYearEndReview, { year }, 'The sample is drawn.')}
    >
      Draw the sample
    </CommandAction>
  );
  return (
    <TabPage
      tabs={READINESS_TABS}
      title="End-of-year review"
      subtitle={`A random sample of the joint operations that are new or changed in ${year}`}
      actions={draw}
    >
      <DataTable
        title="End-of-year review"
        subtitle={`Program year ${year}`}
        items={sample?.rows}
        columns={SAMPLE_COLUMNS}
        note={note}
        empty="No sample has been drawn. Draw it once the year's payments are signed."
      />
      <Hint>{note}</Hint>
    </TabPage>
  );
}
