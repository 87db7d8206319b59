import { TO_BE_SIGNED } from '../../../applications/printouts.ts';
import { defineQuery } from '../../../kernel/commands/definitions.ts';
import { formatDate, formatMoney } from '../../../kernel/format.ts';
import { present } from '../../../kernel/invariant.ts';
import { type Refusal, refusalText } from '../../../kernel/refusal.ts';
import { officeHeading } from '../../../office/offices.ts';
import { stepsGrid } from '../../../reports/describe.ts';
import { column, gridOf, type Printout, type Section } from '../../../reports/grid.ts';
import type { Charge } from '../coverage/charges.ts';
import { COVERAGE_STATES, isLive, LEVELS } from '../coverage/records.ts';
import { coverageFile } from './coverage.ts';

type File = NonNullable<Awaited<ReturnType<typeof coverageFile.run>>>;
type Elected = File['crops'][number];
type Planted = File['acreage'][number];

export function cropSections({ crops, acreage }: File): Section[] {
  const elected = [
    column<Elected>('Pay group', 'text', ({ label }) => label),
    column<Elected>('Level', 'text', ({ level }) => LEVELS[level]),
    column<Elected>('Maximum dollar value', 'money', ({ maximumValue }) => maximumValue ?? ''),
    column<Elected>('In force since', 'date', ({ filedOn }) => filedOn ?? ''),
  ];
  const planted = [
    column<Planted>('Unit', 'text', ({ unitNumber }) => unitNumber),
    column<Planted>('Crop', 'text', ({ label }) => label),
    column<Planted>('Acres', 'number', ({ acres }) => acres),
  ];
  const acres =
    acreage.length > 0 ? [{ title: 'Acres for the premium', grid: gridOf(planted, acreage) }] : [];
  return [{ grid: gridOf(elected, crops) }, ...acres];
}

export function chargeSection(charge: { result: Charge } | { refusal: Refusal }): Section {
  if ('refusal' in charge) return { text: `It cannot be figured yet. ${refusalText(charge.refusal)}` };
  return charge.result.steps.length > 0
    ? { grid: stepsGrid(charge.result.steps) }
    : { text: 'None is charged.' };
}

function applicationSections(file: File): Section[] {
  const { coverage, name, warnings } = file;
  const charges = isLive(coverage)
    ? [
        { title: 'Service fee', ...chargeSection(file.fee) },
        { title: 'Buy-up premium', ...chargeSection(file.premium) },
      ]
    : [
        {
          text: `Charged: a fee of ${formatMoney(coverage.fee)} and a premium of ${formatMoney(coverage.premium)}.`,
        },
      ];
  return [
    { facts: [['Producer', name]], note: warnings.join(' ') || undefined },
    ...cropSections(file),
    ...charges,
    {
      title: 'Signatures',
      facts: [
        [name, TO_BE_SIGNED],
        ['For the county office', TO_BE_SIGNED],
      ],
    },
  ];
}

function transferSections(file: File): Section[] {
  const { on, reason } = present(file.coverage.transfer, 'the transfer');
  const to = present(file.transferee, 'the transferee');
  return [
    {
      facts: [
        ['Transferor', file.name],
        ['Transferee', to],
        ['Effective', formatDate(on)],
        ['Reason', reason],
      ],
    },
    ...cropSections(file),
    {
      title: 'Signatures',
      facts: [file.name, to, 'For the county committee'].map((who) => [who, TO_BE_SIGNED]),
    },
  ];
}

export const COVERAGE_FORMS = {
  application: 'Application for coverage (CCC-471)',
  transfer: 'Transfer of coverage (CCC-577)',
} as const;

export const coverageForm = defineQuery(
  'nap.coverageForm',
  async (view, { id, form }: { id: string; form: keyof typeof COVERAGE_FORMS }): Promise<Printout> => {
    const file = present(await coverageFile.run(view, { id }), 'the coverage');
    return {
      title: COVERAGE_FORMS[form],
      office: await officeHeading(view),
      subtitle: `NAP, crop year ${file.coverage.year} · ${COVERAGE_STATES[file.coverage.state]}`,
      date: view.today,
      sections: form === 'transfer' ? transferSections(file) : applicationSections(file),
    };
  },
);
