import type { ReactElement } from 'react';
import { valueAt } from '#shared/kernel/field-values';
import { type Field, within } from '#shared/kernel/fields';
import { PROVENANCE_FIELDS } from '#shared/tables/describe-rows';
import type { TableSummary } from '#shared/tables/queries';
import type { TableRow } from '#shared/tables/reference-table';
import { saveTableRows } from '#shared/tables/save-rows';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import { Hint } from '../../ui/layout.tsx';
import { DraftEffects, REVIEW_NOTE } from '../review/ChangeEffects.tsx';

const HALF_WIDTH = 6;

function Aside({ input }: { input: unknown }): ReactElement {
  if (!valueAt(input, ['form', 'needsReview']))
    return (
      <Hint>
        The row counts as soon as it is saved. Its source and status are shown with every figure worked out
        from it.
      </Hint>
    );
  return (
    <>
      <strong>{REVIEW_NOTE}</strong>
      <DraftEffects command={saveTableRows} input={input} />
    </>
  );
}

/** One form for every table. The input carries the fields, so that it can be drawn again after a restart. */
export const rowForm: FormSpec = {
  command: saveTableRows,
  base: ['rows', 0],
  fields: (input) => within('after', (valueAt(input, ['form', 'fields']) ?? []) as Field[]),
  width: 720,
  Aside,
};

export function startRow(
  table: TableSummary,
  year: number,
  before: TableRow | null,
  usual: Partial<TableRow> = {},
): void {
  const own = table.fields.map((field) => ({
    span: HALF_WIDTH,
    ...field,
    fixed: before !== null && table.key.includes(field.name),
  }));
  openForm(
    rowForm,
    `${table.title}${table.yearless ? '' : `, ${year}`}: ${before ? 'change a row' : 'add a row'}`,
    {
      tableId: table.id,
      year,
      rows: [{ before, after: before ?? usual }],
      form: { fields: [...own, ...PROVENANCE_FIELDS], needsReview: table.needsReview === true },
    },
  );
}
