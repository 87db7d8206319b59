import {
  approveApplications,
  cancelApplications,
  disapproveApplications,
  recordSignatures,
} from '#shared/applications/life-cycle';
import type { ApplicationForm } from '#shared/applications/program';
import { type Application, versionOf } from '#shared/applications/records';
import { farmFile } from '#shared/farms/queries';
import type { Farm } from '#shared/farms/records';
import type { Command } from '#shared/kernel/commands/definitions';
import { valueAt, withValueAt } from '#shared/kernel/field-values';
import { field, within } from '#shared/kernel/fields';
import type { ProgramScreens, QuickAction } from '../../ui/feature.ts';
import { formFor, plainForm, REASON } from '../../ui/form/builders.ts';
import { type FormSpec, openForm } from '../../ui/form/open-form.ts';
import { today } from '../../workstation/desk.ts';
import { currentSeat } from '../../workstation/session.ts';
import { ask } from '../../workstation/use-query.ts';

/** Where a save command's input holds the one application that a form edits. */
export const EDIT = ['applications', 0];

/** A program's first fields are what names an application, so they are fixed once saved. */
export function applicationFormOf(
  program: ApplicationForm,
  command: Command,
  more: Partial<Omit<FormSpec, 'command' | 'base'>> = {},
): FormSpec {
  return {
    command,
    base: EDIT,
    width: 760,
    fields(input) {
      const isSaved = Boolean(valueAt(input, [...EDIT, 'before']));
      return within(
        'after',
        program.fields.map((field, position) => ({
          ...field,
          fixed: field.fixed || (isSaved && position < (program.keyFields ?? 1)),
        })),
      );
    },
    afterward: (result) => ({ to: 'application', id: String(valueAt(result, ['ids', 0])) }),
    ...more,
  };
}

export function startApplication(
  { program: { name, noun, formNumber }, form }: Pick<ProgramScreens, 'program' | 'form'>,
  details: unknown = {},
  year = currentSeat().year,
): void {
  const title = `New ${year} ${name} ${noun}${formNumber && ` (${formNumber})`}`;
  openForm(form, title, { applications: [{ year, after: details }] });
}

/** For a program of one year, which Ctrl+K starts whatever year is chosen. */
export function startAction(screens: ProgramScreens, year: number): QuickAction {
  const { program, form } = screens;
  return {
    label: `Start a ${program.name} ${program.noun}`,
    command: form.command,
    start: () => startApplication(screens, {}, year),
  };
}

/** Once the field of this name is typed, fills in the details that go with it. */
export function fillFrom(
  name: string,
  detailsFor: (typed: string, year: number) => Promise<object | null | undefined>,
): FormSpec['complete'] {
  return async (input, changed) => {
    if (changed.at(-1) !== name) return undefined;
    const known = await detailsFor(
      String(valueAt(input, changed)),
      Number(valueAt(input, [...EDIT, 'year'])),
    );
    const path = [...EDIT, 'after'];
    return known ? withValueAt(input, path, { ...Object(valueAt(input, path)), ...known }) : undefined;
  };
}

export function fillFromFarm(detailsFor: (farm: Farm) => object): FormSpec['complete'] {
  return fillFrom('farmNumber', async (number, year) => {
    const farm = await ask(farmFile, { year, number });
    return farm && detailsFor(farm);
  });
}

export function startEditing(
  { program, form }: ProgramScreens,
  { year, reference, details }: Application,
): void {
  openForm(form, `${reference}, ${year} ${program.name} ${program.noun}`, {
    applications: [{ year, before: details, after: details }],
  });
}

/** A step that needs only its date. */
export function datedForm(command: Command, label: string, submitLabel: string, intro?: string): FormSpec {
  return formFor(command, () => [field('on', label, 'date', 7, { initial: today() })], {
    submitLabel,
    intro,
  });
}

export const signaturesForm = datedForm(recordSignatures, 'Date signed', 'Record');

export const approvalForm = datedForm(
  approveApplications,
  'Date the committee approved',
  'Approve',
  'Approval sends the payments to be certified. Its date decides the sequestration rate.',
);

function endingForm(command: Command, submitLabel: string): FormSpec {
  const intro = 'Unsigned payments are canceled, and signed ones become overpayments. It can be reinstated.';
  return plainForm(command, [REASON], { submitLabel, intro });
}

export const disapprovalForm = endingForm(disapproveApplications, 'Disapprove');
export const cancellationForm = endingForm(cancelApplications, 'Cancel it');

export function itemsOf(seen: readonly { id: string; version: string }[]): {
  items: { id: string; version: string }[];
} {
  return { items: seen.map(({ id, version }) => ({ id, version })) };
}

/** The input of a step on one application, as it is now shown. */
export function asSeen(application: Application): ReturnType<typeof itemsOf> {
  return itemsOf([{ id: application.id, version: versionOf(application) }]);
}
