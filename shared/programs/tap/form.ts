import { applicantSection } from '../../applications/hurricanes/letters.ts';
import { signatureSection, TO_BE_SIGNED } from '../../applications/printouts.ts';
import type { Application } from '../../applications/records.ts';
import type { View } from '../../kernel/commands/definitions.ts';
import type { Field } from '../../kernel/fields.ts';
import { formatDate } from '../../kernel/format.ts';
import { describeRecord } from '../../reports/describe.ts';
import type { Section } from '../../reports/grid.ts';
import type { TapDetails } from './application.ts';
import { completionFields, FINDINGS_FIELDS, REQUEST_FIELDS } from './fields.ts';

interface Part {
  readonly stands: readonly { readonly number: string; readonly practices: readonly object[] }[];
}

function innerOf(fields: readonly Field[]): readonly Field[] {
  return fields.flatMap((field) => (field.kind === 'list' ? field.fields : []));
}

/** One part of the form as its own answers, a table of stands and a table of practices. */
export function partSections(fields: readonly Field[], part: Part): Section[] {
  const plain = (some: readonly Field[]): Field[] =>
    some.filter(({ kind }) => kind !== 'list' && kind !== 'producer');
  const standFields = plain(innerOf(fields));
  const practiceFields = [...standFields.slice(0, 1), ...innerOf(innerOf(fields))];
  const tables: Field[] = [
    { name: 'stands', label: 'Stands', kind: 'list', noun: 'stand', fields: standFields },
    { name: 'practices', label: 'Practices', kind: 'list', noun: 'practice', fields: practiceFields },
  ];
  const practices = part.stands.flatMap(({ number, practices: own }) =>
    own.map((one) => ({ number, ...one })),
  );
  const shown = standFields.length > 1 ? tables : tables.slice(1);
  return describeRecord([...plain(fields), ...shown], { ...part, practices }, () => '');
}

function completionSections({ completion, approvedCompletion }: TapDetails): Section[] {
  if (!completion) return [{ note: 'Not yet filed.' }];
  const approval =
    approvedCompletion &&
    `The filing of ${formatDate(approvedCompletion.completion.filedOn)} was approved ${formatDate(approvedCompletion.on)}, recorded by ${approvedCompletion.by}`;
  return [
    ...partSections(completionFields(false), completion),
    {
      facts: [
        ['Producer', TO_BE_SIGNED],
        ['For the county committee', approval ?? TO_BE_SIGNED],
      ],
    },
  ];
}

/** The CCC-896. */
export async function formSections(view: View, application: Application<TapDetails>): Promise<Section[]> {
  const { details } = application;
  return [
    { ...(await applicantSection(view, details)), title: 'Part A: Applicant' },
    { title: 'Part B: Stands and practices requested' },
    ...partSections(REQUEST_FIELDS, details),
    { title: 'Part C: Field visit and approved quantities' },
    ...(details.findings ? partSections(FINDINGS_FIELDS, details.findings) : [{ note: 'Not yet recorded.' }]),
    await signatureSection(view, application),
    { title: 'Part D: Completed work' },
    ...completionSections(details),
  ];
}
