import { Divider, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { keysOf } from '#shared/kernel/collections';
import { newEntry, valueAt, withValueAt } from '#shared/kernel/field-values';
import type { Field } from '#shared/kernel/fields';
import type { FieldPath } from '#shared/kernel/refusal';
import { LINE_FIELDS, LIST_OF_KIND } from '#shared/programs/nap/loss/lines';
import { napLoss, saveLosses } from '#shared/programs/nap/loss/program';
import { nap20, saveWorksheets } from '#shared/programs/nap/nap20/program';
import { lossPreview, napChoices } from '#shared/programs/nap/views/losses';
import type { FormSpec } from '../../ui/form/open-form.ts';
import { Hint } from '../../ui/layout.tsx';
import { Notice, Tag } from '../../ui/marks.tsx';
import { ask, useQuery } from '../../workstation/use-query.ts';
import { Figures } from '../applications/Figures.tsx';
import { applicationFormOf, EDIT } from '../applications/forms.ts';
import { type NapChoices, offering, textAt, useNapChoices } from './choices.ts';

const WIDTH = 860;

function detailOf(input: unknown, name: string): string {
  return textAt(input, ...EDIT, 'after', name);
}

/** Shows only the kinds of line that the group has, each offering the group's own rows. */
function forGroup(fields: readonly Field[], rows: NapChoices['crops'], input: unknown): Field[] {
  return fields.flatMap((field) => {
    const kind = keysOf(LIST_OF_KIND).find((one) => field.name === `after.${LIST_OF_KIND[one]}`);
    if (!kind) return [field];
    const crop = rows.filter((row) => row.kind === kind);
    const hasLines = valueAt(input, [...EDIT, 'after', LIST_OF_KIND[kind], 0]) !== undefined;
    return crop.length > 0 || hasLines ? offering([field], { crop }) : [];
  });
}

/** A line for each row of the group that the unit has a yield or a notice for, or else for its first row. */
function startingLines({ crops, units, groups }: NapChoices, unitNumber: string, payGroup: string): object {
  const unit = units.find(({ key }) => key === unitNumber);
  const rows = crops.filter((row) => row.payGroup === payGroup);
  const grown = rows.filter(({ key }) => unit?.cropKeys.includes(key));
  const lists = keysOf(LIST_OF_KIND).map((kind) => {
    const blank = newEntry(
      LINE_FIELDS.find(({ name }) => name === LIST_OF_KIND[kind])?.fields ?? [],
    ) as object;
    const own = (grown.length > 0 ? grown : rows.slice(0, 1)).filter((row) => row.kind === kind);
    return [LIST_OF_KIND[kind], own.map(({ key }) => ({ ...blank, crop: key, share: unit?.share ?? '' }))];
  });
  const cropName = groups.find(({ key }) => key === payGroup)?.name ?? '';
  return { unitNumber, payGroup, cropName, ...Object.fromEntries(lists) };
}

async function fillFromGroup(input: unknown, changed: FieldPath): Promise<unknown> {
  const name = changed.slice(EDIT.length + 1).join();
  if (!['producerId', 'unitNumber', 'payGroup'].includes(name)) return undefined;
  const year = Number(textAt(input, ...EDIT, 'year'));
  const choices = await ask(napChoices, { year, producerId: detailOf(input, 'producerId') });
  const settle = (field: string, offered: readonly { key: string }[]): string =>
    (offered.length === 1 ? offered[0] : offered.find(({ key }) => key === detailOf(input, field)))?.key ??
    '';
  const covered = choices.groups.filter(({ isCovered }) => isCovered);
  const lines = startingLines(choices, settle('unitNumber', choices.units), settle('payGroup', covered));
  return withValueAt(input, [...EDIT, 'after'], {
    ...(valueAt(input, [...EDIT, 'after']) as object),
    ...lines,
  });
}

function RunningTotal({ input }: { input: unknown }): ReactElement {
  const [year, producerId] = [Number(textAt(input, ...EDIT, 'year')), detailOf(input, 'producerId')];
  const preview = useQuery(
    lossPreview,
    { year, details: valueAt(input, [...EDIT, 'after']) },
    { keep: true },
  );
  const choices = useQuery(napChoices, { year, producerId });
  if (
    producerId &&
    choices &&
    (choices.units.length === 0 || !choices.groups.some(({ isCovered }) => isCovered))
  )
    return (
      <Notice tone="warn">
        This producer needs a {year} unit and filed coverage first. See the Units and Coverage tabs.
      </Notice>
    );
  if (!preview)
    return (
      <Hint>
        Enter every type of the pay group, even one with no loss. Production is harvested plus appraised. The
        amounts show here.
      </Hint>
    );
  if ('refusal' in preview) return <Notice tone="warn">{preview.refusal.message}</Notice>;
  return (
    <>
      <Figures steps={preview.levels} />
      {preview.amounts.map(({ title, isNoticeApproved, steps }, position) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a line is known only by its place
        <div key={position}>
          <Text size="sm" fw={600}>
            {title} {!isNoticeApproved && <Tag tone="warn">No approved notice</Tag>}
          </Text>
          <Figures steps={steps} />
        </div>
      ))}
      <Divider />
      <Figures steps={preview.totals} ends />
    </>
  );
}

const plainLossForm = applicationFormOf(napLoss, saveLosses, {
  width: WIDTH,
  complete: fillFromGroup,
  Aside: RunningTotal,
});

export const lossForm: FormSpec = {
  ...plainLossForm,
  useFields(input) {
    const { units, groups, crops } = useNapChoices(valueAt(input, EDIT), detailOf(input, 'producerId'));
    const payGroup = detailOf(input, 'payGroup');
    const fields = offering(
      plainLossForm.fields(input).filter(({ name }) => name !== 'after.cropName'),
      { unitNumber: units, payGroup: groups.filter(({ key, isCovered }) => isCovered || key === payGroup) },
    );
    return forGroup(
      fields,
      crops.filter((row) => row.payGroup === payGroup),
      input,
    );
  },
};

const plainWorksheetForm = applicationFormOf(nap20, saveWorksheets, { width: WIDTH });

export const worksheetForm: FormSpec = {
  ...plainWorksheetForm,
  useFields(input) {
    const { crops } = useNapChoices(valueAt(input, EDIT));
    const group = `${detailOf(input, 'summaryCrop').padStart(4, '0')}/${detailOf(input, 'summaryType').padStart(3, '0')}/`;
    return forGroup(
      plainWorksheetForm.fields(input),
      crops.filter(({ payGroup }) => payGroup.startsWith(group)),
      input,
    );
  },
};
