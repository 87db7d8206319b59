import { Box, Stack } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { isBusinessDate } from '#shared/kernel/dates';
import { withValueAt } from '#shared/kernel/field-values';
import { type Field, plainChoices } from '#shared/kernel/fields';
import { formatDate } from '#shared/kernel/format';
import type { RecordLink, Refusal } from '#shared/kernel/refusal';
import { agreementList } from '#shared/programs/conservation/agreements/queries';
import { reportLink } from '#shared/programs/conservation/links';
import {
  ALL_REPORTS,
  conservationReport,
  REPORT_GROUPS,
} from '#shared/programs/conservation/reports/catalog';
import {
  type ConservationReport,
  type Criteria,
  NO_CRITERIA,
} from '#shared/programs/conservation/reports/definition';
import { stateLedger } from '#shared/programs/conservation/state/queries';
import type { Section } from '#shared/reports/grid';
import type { ScreenProps } from '../../ui/feature.ts';
import { choiceAmong } from '../../ui/form/builders.ts';
import { Fields } from '../../ui/form/Fields.tsx';
import { Absent, Columns, Hint, Loading, Page, Panel } from '../../ui/layout.tsx';
import { Link } from '../../ui/links.tsx';
import { RefusalNotice } from '../../ui/marks.tsx';
import { ExportMenu } from '../../ui/printing.tsx';
import { TabPage } from '../../ui/ScreenTabs.tsx';
import { Sections } from '../../ui/Sections.tsx';
import { GridTable } from '../../ui/table/GridTable.tsx';
import { useQuery } from '../../workstation/use-query.ts';
import { TABS } from './kit.tsx';

export function ReportList(): ReactElement {
  return (
    <TabPage
      tabs={TABS}
      fills={false}
      title="Conservation reports"
      subtitle="Each can be narrowed, printed or exported."
    >
      <Columns count={4}>
        {Object.entries(REPORT_GROUPS).map(([group, reports]) => (
          <Panel key={group} title={group}>
            {reports.map(({ id, code, title }) => (
              <div key={id}>
                <Link to={reportLink(id)}>{title}</Link>
                <Box className="dimmed" fz="xs">
                  {code}
                </Box>
              </div>
            ))}
          </Panel>
        ))}
      </Columns>
    </TabPage>
  );
}

function useCriteriaFields({ criteria }: ConservationReport): Field[] {
  const state = useQuery(stateLedger, null);
  const agreements = useQuery(agreementList, null)?.map(({ id, title }) => ({ value: id, label: title }));
  const batches = state?.entries.map(({ id, on, fund, reference }) => ({
    value: id,
    label: `${formatDate(on)} ${fund} ${reference}`,
  }));
  const fields: Field[] = [
    choiceAmong('fund', 'Fund', plainChoices(state?.listings.map(({ fund }) => fund) ?? []), {
      blankLabel: 'All',
    }),
    choiceAmong('agreementId', 'Agreement', agreements, { blankLabel: 'All', span: 3 }),
    choiceAmong('batchId', 'Batch', batches, { blankLabel: 'The latest', span: 6 }),
    { name: 'producerId', label: 'Producer', kind: 'producer' },
    { name: 'farmNumber', label: 'Farm', kind: 'text', span: 1 },
    { name: 'controlNumber', label: 'Control number', kind: 'text' },
    { name: 'fiscalYear', label: 'Fiscal year', kind: 'wholeNumber' },
    { name: 'from', label: 'From', kind: 'date' },
    { name: 'to', label: 'To', kind: 'date' },
    { name: 'month', label: 'Any day of the month', kind: 'date' },
    { name: 'isSummary', label: 'Summary only', kind: 'checkbox' },
    { name: 'isMidMonth', label: 'Mid-month version', kind: 'checkbox' },
  ];
  return criteria
    .flatMap((name) => fields.filter((field) => field.name === name))
    .map((field) => ({ span: 2, ...field, optional: true }));
}

function openingCriteria({ year, edit }: RecordLink): Criteria {
  const [name = '', value] = edit?.split('=') ?? [];
  return { ...NO_CRITERIA, fiscalYear: year ?? null, ...(name in NO_CRITERIA && { [name]: value }) };
}

/** What is still being typed is left out, and said to be. */
function usable(typed: Criteria): { criteria: Criteria; unfinished: Refusal[] } {
  const names = [
    ...(['from', 'to', 'month'] as const).filter((name) => typed[name] && !isBusinessDate(typed[name])),
    ...(typed.fiscalYear !== null && !/^\d{4}$/.test(String(typed.fiscalYear)) ? ['fiscalYear'] : []),
  ];
  return {
    criteria: {
      ...typed,
      farmNumber: typed.farmNumber || null,
      ...Object.fromEntries(names.map((name) => [name, null])),
    },
    unfinished: names.map((name) => ({ field: [name], message: 'Not used until it is whole.' })),
  };
}

/** A list of agreements may be long, and each row leads to its own. */
function ReportSection({ section }: { section: Section }): ReactElement {
  const { title = '', grid, note } = section;
  if (!grid?.rows[0]?.link) return <Sections sections={[section]} />;
  return (
    <div>
      <Sections sections={[{ title }]} />
      <GridTable inset title={title} grid={grid} empty="" />
      {note && <Hint>{note}</Hint>}
    </div>
  );
}

function Report({ report, link }: { report: ConservationReport; link: RecordLink }): ReactElement {
  const [typed, setTyped] = useState(openingCriteria(link));
  const { criteria, unfinished } = usable(typed);
  const fields = useCriteriaFields(report);
  const { printout, refusal } =
    useQuery(conservationReport, { id: report.id, criteria }, { keep: true }) ?? {};
  return (
    <Page
      title={report.title}
      subtitle={printout?.subtitle}
      actions={printout && <ExportMenu printout={() => printout} />}
    >
      {fields.length > 0 && (
        <Box className="surface" p="xs">
          <Fields
            form={{
              root: typed,
              refusals: unfinished,
              set: (path, value) => setTyped(withValueAt(typed, path, value) as Criteria),
            }}
            fields={fields}
            base={[]}
          />
        </Box>
      )}
      {refusal && <RefusalNotice tone="warn" refusal={refusal} />}
      {printout && (
        <Stack className="surface" p="sm" gap="md" style={{ overflowX: 'auto' }}>
          {printout.sections.map((section, position) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: a section is known only by its place
            <ReportSection key={position} section={section} />
          ))}
        </Stack>
      )}
      {!printout && !refusal && <Loading />}
    </Page>
  );
}

export function ReportPage({ link }: ScreenProps): ReactElement {
  const report = ALL_REPORTS.find(({ id }) => id === link.id);
  return report ? (
    <Report key={JSON.stringify(link)} report={report} link={link} />
  ) : (
    <Absent record={null} noun="report" />
  );
}
