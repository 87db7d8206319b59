import { Button, Group, Modal, Stack } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { type FormEvent, type ReactElement, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { shownPaths, withValueAt } from '#shared/kernel/field-values';
import type { FieldPath, Refusal } from '#shared/kernel/refusal';
import { send, tellDone } from '../commands.tsx';
import { useFocusReturn } from '../focus.ts';
import { Hint } from '../layout.tsx';
import { goTo } from '../links.tsx';
import { RefusalNotice } from '../marks.tsx';
import { Fields } from './Fields.tsx';
import {
  acknowledgeConflict,
  changeFormInput,
  closeForm,
  type FormSpec,
  type OpenForm,
} from './open-form.ts';
import { PaymentEffects } from './PaymentEffects.tsx';

const USUAL_WIDTH = 560;
const ASIDE_WIDTH = 300;
/** A quicker save shows no spinner, which would only flash and delay it. */
const SLOW_MILLISECONDS = 200;

function finish(spec: FormSpec, form: OpenForm, result: unknown): void {
  closeForm();
  tellDone(spec.command.centerOnly ? 'Saved. It takes effect when the center has it.' : 'Saved.');
  const next = form.exceptionId ? undefined : spec.afterward?.(result, form.input);
  if (form.goesBack) history.back();
  else if (next) goTo(next);
}

/** The buttons stay in view on a long form, so a refusal may well be out of it. */
function showFirstFault(form: HTMLFormElement | null): void {
  const fault = form?.querySelector<HTMLElement>('[aria-invalid="true"], [role="alert"]');
  fault?.scrollIntoView({ block: 'center' });
  (
    form?.querySelector<HTMLElement>('[aria-invalid="true"]') ??
    form?.querySelector<HTMLElement>('[type="submit"]')
  )?.focus();
}

function Form({ spec, form }: { spec: FormSpec; form: OpenForm }): ReactElement {
  const [refusals, setRefusals] = useState<readonly Refusal[]>(form.refusal ? [form.refusal] : []);
  const isSaving = useRef(false);
  const [isSlow, setSlow] = useState(false);
  const element = useRef<HTMLFormElement>(null);
  const useFields = spec.useFields ?? spec.fields;
  const fields = useFields(form.input);
  const onForm = new Set(shownPaths(form.input, spec.base, fields).map((path) => path.join()));

  // The dialog focuses whatever has this mark when it opens.
  useLayoutEffect(() => {
    const first = (selector: string): Element | null | undefined => element.current?.querySelector(selector);
    (first('input[data-warns]') ?? first('input:not([disabled], [type="hidden"])'))?.setAttribute(
      'data-autofocus',
      '',
    );
  }, []);

  async function set(path: FieldPath, value: unknown): Promise<void> {
    changeFormInput((input) => withValueAt(input, path, value));
    setRefusals((shown) => shown.filter(({ field }) => field?.join() !== path.join()));
    const completed = await spec.complete?.(withValueAt(form.input, path, value), path);
    if (completed !== undefined) changeFormInput(() => completed);
  }

  async function save(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (isSaving.current) return;
    isSaving.current = true;
    const spinner = setTimeout(() => setSlow(true), SLOW_MILLISECONDS);
    const outcome = await send(spec.command.name, form.input, form.exceptionId).finally(() =>
      clearTimeout(spinner),
    );
    if (outcome.status !== 'refused')
      return finish(spec, form, outcome.status === 'applied' ? outcome.result : null);
    changeFormInput((input) => outcome.refusals.reduce(acknowledgeConflict, input));
    setRefusals(outcome.refusals);
    isSaving.current = false;
    setSlow(false);
    requestAnimationFrame(() => showFirstFault(element.current));
  }

  const { shortcut, Aside, submitLabel = 'Save' } = spec;
  return (
    <form ref={element} onSubmit={save} noValidate>
      <Stack gap="sm">
        {spec.intro && <Hint>{spec.intro}</Hint>}
        <Group align="flex-start" wrap="nowrap">
          <Fields form={{ root: form.input, refusals, set }} fields={fields} base={spec.base} />
          {Aside && (
            <Stack
              component="aside"
              gap="xs"
              className="surface"
              p="sm"
              w={ASIDE_WIDTH}
              pos="sticky"
              top={64}
            >
              <Aside input={form.input} />
            </Stack>
          )}
        </Group>
        {refusals
          .filter(({ field, link }) => link || !onForm.has(field?.join() ?? ''))
          .map((refusal) => (
            <RefusalNotice
              key={`${refusal.field} ${refusal.message}`}
              refusal={refusal}
              onFollow={closeForm}
            />
          ))}
        <Stack gap="xs" className="dialog-foot">
          <PaymentEffects name={spec.command.name} input={form.input} />
          <Group gap="xs" justify="flex-end">
            {shortcut && (
              <Button variant="subtle" mr="auto" onClick={() => changeFormInput(shortcut.fill)}>
                {shortcut.label}
              </Button>
            )}
            <Button variant="default" onClick={closeForm}>
              {submitLabel.startsWith('Cancel') ? 'Keep it' : 'Cancel'}
            </Button>
            <Button type="submit" loading={isSlow}>
              {submitLabel}
            </Button>
          </Group>
        </Stack>
      </Stack>
    </form>
  );
}

/** Once something is typed, only Cancel or the close button discards it. */
export function FormDialog({ spec, form }: { spec: FormSpec; form: OpenForm }): ReactElement {
  useFocusReturn();
  // A notice about earlier work would lie over the form's buttons.
  useEffect(() => notifications.clean(), []);
  return (
    <Modal
      opened
      onClose={closeForm}
      title={form.title}
      size={(spec.width ?? USUAL_WIDTH) + (spec.Aside ? ASIDE_WIDTH : 0)}
      closeOnClickOutside={false}
      closeOnEscape={!form.isChanged}
    >
      <Form key={spec.command.name} spec={spec} form={form} />
    </Modal>
  );
}
