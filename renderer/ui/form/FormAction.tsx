import type { ButtonProps } from '@mantine/core';
import type { ReactElement } from 'react';
import { ActionMenu } from '../ActionMenu.tsx';
import { CommandAction } from '../commands.tsx';
import { type FormSpec, openForm } from './open-form.ts';

interface FormActionProps extends ButtonProps {
  readonly form: FormSpec;
  readonly input: unknown;
  /** Left out, it is the command's title. */
  readonly label?: string;
  /** The form's heading. Left out, it too is the command's title. */
  readonly heading?: string;
  /** What the form is about, for its heading. */
  readonly subject?: string;
}

/** A button that opens a form. */
export function FormAction({
  form,
  input,
  label = form.command.title,
  heading = form.command.title,
  subject,
  ...button
}: FormActionProps): ReactElement {
  const title = [heading, subject].filter(Boolean).join(': ');
  return (
    <CommandAction {...button} command={form.command} onClick={() => openForm(form, title, input)}>
      {label}
    </CommandAction>
  );
}

export interface FormChoice extends Pick<FormActionProps, 'form' | 'input' | 'label'> {
  readonly group?: string;
}

/** The forms that apply to one record, under one button. `subject` names the record in each form's heading. */
export function FormMenu({
  choices,
  subject,
}: {
  choices: readonly FormChoice[];
  subject: string;
}): ReactElement {
  const actions = choices.map(({ form, input, group, label = form.command.title }) => ({
    label,
    group,
    command: form.command,
    start: () => openForm(form, `${label}: ${subject}`, input),
  }));
  return <ActionMenu label="Other actions" actions={actions} />;
}
