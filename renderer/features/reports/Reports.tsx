import { Box } from '@mantine/core';
import { IconReport } from '@tabler/icons-react';
import { type ReactElement, useState } from 'react';
import { groupBy } from '#shared/kernel/collections';
import { isBusinessDate } from '#shared/kernel/dates';
import { withValueAt } from '#shared/kernel/field-values';
import { choiceAmong, type Field, field, optionalField } from '#shared/kernel/fields';
import type { Refusal } from '#shared/kernel/refusal';
import { reprocess } from '#shared/payments/enter-gross';
import { transferOverpayments } from '#shared/payments/transfer-overpayments';
import type { GridRow } from '#shared/reports/grid';
import {
  everythingIn,
  goesBy,
  type ReportFilter,
  type ReportSummary,
  reportList,
  runReport,
} from '#shared/reports/report';
import { BigChoice } from '../../ui/BigChoice.tsx';
import type { ScreenProps } from '../../ui/feature.ts';
import { Fields } from '../../ui/form/Fields.tsx';
import { Absent, Columns, Hint, Page } from '../../ui/layout.tsx';
import { goTo } from '../../ui/links.tsx';
import { TabBar } from '../../ui/ScreenTabs.tsx';
import type { Selection } from '../../ui/table/DataTable.tsx';
import { GridTable } from '../../ui/table/GridTable.tsx';
import { useYear } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';
import { ReprocessAction, TransferAction } from '../payments/Worklists.tsx';

type Criteria = Omit<ReportFilter, 'references'> & { readonly references: string };

const DATE_FIELDS = ['from', 'to'] as const;
const NO_ROWS: readonly GridRow[] = [];
const detailOf = (row: GridRow): readonly GridRow[] => row.beneath ?? NO_ROWS;

const USUAL_GROUP = 'Payments';

export function ReportList({ link }: ScreenProps): ReactElement {
  const groups = groupBy(useQuery(reportList, null) ?? [], ({ group = USUAL_GROUP }) => group);
  const shown = link.id ?? USUAL_GROUP;
  return (
    <Page title="Reports" subtitle="Each is up to the minute, and can be printed or exported.">
      <TabBar
        tabs={Object.fromEntries([USUAL_GROUP, ...groups.keys()].map((group) => [group, group]))}
        value={shown}
        onChange={(id) => goTo({ to: link.to, id })}
      />
      <Columns count={3}>
        {groups.get(shown)?.map(({ id, title, description }) => (
          <BigChoice
            key={id}
            icon={IconReport}
            title={title}
            detail={description}
            onClick={() => goTo({ to: 'report', id })}
          />
        ))}
      </Columns>
    </Page>
  );
}

function fieldsFor(summary: ReportSummary): Field[] {
  const { reasons, hasZeroAndCanceled } = summary;
  return [
    goesBy(summary, 'producers') &&
      optionalField('producerIds', 'Producers, as payee or member', 'producers', 3),
    goesBy(summary, 'program') && optionalField('program', 'Program', 'program', 3),
    goesBy(summary, 'references') && optionalField('references', 'Farms or references', 'text', 2),
    goesBy(summary, 'dates') && optionalField('from', 'From', 'date', 2),
    goesBy(summary, 'dates') && optionalField('to', 'To', 'date', 2),
    reasons && choiceAmong('reason', 'Reason', reasons, { optional: true, span: 3 }),
    hasZeroAndCanceled && field('includeZeroAndCanceled', 'Include $0 and canceled transactions', 'checkbox'),
  ].flatMap((offered) => offered || []);
}

function selectionFor({ actions }: ReportSummary): Selection<GridRow> | undefined {
  return (
    actions && {
      commands: [reprocess, transferOverpayments],
      keyOf: ({ subject }) => `${subject?.id} ${subject?.amount}`,
      nameOf: ({ cells }) => cells.filter(Boolean).slice(0, 4).join(' '),
      actions(rows) {
        const subjects = rows.flatMap((row) => row.subject ?? []);
        return (
          <>
            {actions.includes('reprocess') && <ReprocessAction subjects={subjects} />}
            {actions.includes('transfer') && <TransferAction subjects={subjects} />}
          </>
        );
      },
    }
  );
}

function Report({ summary }: { summary: ReportSummary }): ReactElement {
  const year = useYear();
  const [criteria, setCriteria] = useState<Criteria>({ ...everythingIn(year), references: '' });
  const dateIn = (name: 'from' | 'to'): string | null =>
    isBusinessDate(criteria[name] ?? '') ? criteria[name] : null;
  const refusals = DATE_FIELDS.filter((name) => criteria[name] && !dateIn(name)).map(
    (name): Refusal => ({ field: [name], message: 'Not used until it is a whole date.' }),
  );
  const references = criteria.references
    .split(',')
    .map((reference) => reference.trim())
    .filter(Boolean);
  const filter: ReportFilter = { ...criteria, year, references, from: dateIn('from'), to: dateIn('to') };
  const printout = useQuery(runReport, { id: summary.id, filter }, { keep: true });
  const fields = fieldsFor(summary);
  const subtitle = `${summary.description}.${goesBy(summary, 'year') ? ` Program year ${year}.` : ''}`;
  return (
    <Page title={summary.title} subtitle={subtitle} fills>
      <Box className="surface" p="xs" hidden={fields.length === 0}>
        <Fields
          form={{
            root: criteria,
            refusals,
            set: (path, value) => setCriteria(withValueAt(criteria, path, value) as Criteria),
          }}
          fields={fields}
          base={[]}
        />
      </Box>
      <GridTable
        title={summary.title}
        subtitle={printout?.subtitle}
        note={summary.note}
        grid={printout?.sections[0]?.grid}
        beneath={detailOf}
        selection={selectionFor(summary)}
        empty="There is nothing to report for these choices."
      />
      {summary.note && <Hint>{summary.note}</Hint>}
    </Page>
  );
}

export function ReportPage({ link }: ScreenProps): ReactElement {
  const reports = useQuery(reportList, null);
  const summary = reports?.find(({ id }) => id === link.id);
  return summary ? (
    <Report key={summary.id} summary={summary} />
  ) : (
    <Absent record={reports && null} noun="report" />
  );
}
