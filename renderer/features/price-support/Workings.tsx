import { Group, Stack, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import type { ReactElement } from 'react';
import { filled } from '#shared/finance/printout';
import { formatFigure, isUnsourced, type Step } from '#shared/kernel/explanation';
import { formPreview, type Preview } from '#shared/programs/price-support/views/previews';
import { ownerOf, useOpenForms } from '../../ui/form/open-form.ts';
import { Facts, Hint } from '../../ui/layout.tsx';
import { Notice, RefusalNotice, StatusMark } from '../../ui/marks.tsx';
import { currentSession } from '../../workstation/session.ts';
import { useQuery } from '../../workstation/use-query.ts';

const PAUSE_IN_TYPING_MILLISECONDS = 200;

export function useSettled<Value>(value: Value): Value {
  return useDebouncedValue(value, PAUSE_IN_TYPING_MILLISECONDS)[0];
}

function StepLine({ step, isResult }: { step: Step; isResult: boolean }): ReactElement {
  return (
    <div>
      <Group justify="space-between" wrap="nowrap" align="baseline" gap="xs" fw={isResult ? 600 : undefined}>
        <span>
          {step.label} <StatusMark {...step} />
        </span>
        <span className="money">{formatFigure(step)}</span>
      </Group>
      {step.formula && (
        <Text size="xs" c="dimmed">
          {step.formula}
        </Text>
      )}
    </div>
  );
}

/** Says whether any of the figures is assumed or a sample. */
export function Statuses({ steps }: Pick<Preview, 'steps'>): ReactElement[] {
  return [...new Set(steps.filter(isUnsourced).map(({ status }) => status))].map((status) => (
    <StatusMark key={status} status={status} />
  ));
}

/** The arithmetic, with the figures it rests on folded beneath. The fold says so if any is not sourced. */
export function Workings({ steps }: Pick<Preview, 'steps'>): ReactElement {
  const [worked, inputs] = [steps.filter(({ formula }) => formula), steps.filter(({ formula }) => !formula)];
  const lines = (some: readonly Step[]): ReactElement[] =>
    some.map((step) => (
      <StepLine
        key={`${step.label} ${step.formula} ${step.value}`}
        step={step}
        isResult={step === worked.at(-1)}
      />
    ));
  return (
    <Stack gap={4}>
      {lines(worked)}
      {inputs.length > 0 && (
        <details>
          <summary className="dimmed">
            Figures used <Statuses steps={inputs} />
          </summary>
          {lines(inputs)}
        </details>
      )}
    </Stack>
  );
}

export function Outcome({ preview }: { preview: Preview | null | undefined }): ReactElement {
  if (preview?.refusal) return <RefusalNotice tone="warn" refusal={preview.refusal} />;
  if (!preview || preview.steps.length + preview.facts.length === 0)
    return <Hint>The figures appear here as the form is filled in.</Hint>;
  return (
    <>
      {preview.warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
      <Workings steps={preview.steps} />
      <Facts items={filled(preview.facts)} />
    </>
  );
}

/** It offers no link, since following one would discard what has been typed. */
export function FormOutcome({ preview }: { preview: Preview | null | undefined }): ReactElement {
  return (
    <Outcome
      preview={preview?.refusal ? { ...preview, refusal: { ...preview.refusal, link: undefined } } : preview}
    />
  );
}

/** The panel beside whichever form is open. */
export function FormPreview({ input }: { input: unknown }): ReactElement {
  const name = useOpenForms(({ byUser }) => byUser[ownerOf(currentSession())]?.commandName ?? '');
  return <FormOutcome preview={useQuery(formPreview, { name, input: useSettled(input) }, { keep: true })} />;
}
