import { ActionIcon, Box, Button, Checkbox, Group, Stack, Text } from '@mantine/core';
import { IconPlus, IconX } from '@tabler/icons-react';
import { type ReactElement, useRef } from 'react';
import { flushSync } from 'react-dom';
import { blankOf, holdsMany, isShown, newEntry, pathOf, valueAt } from '#shared/kernel/field-values';
import type { Field, ListField } from '#shared/kernel/fields';
import { formatPercent } from '#shared/kernel/format';
import { sum } from '#shared/kernel/money';
import { type FieldPath, type Refusal, refusalText } from '#shared/kernel/refusal';
import { Tag } from '../marks.tsx';
import {
  Chooser,
  CountyChooser,
  FarmChooser,
  FundChooser,
  ProducerChooser,
  ProgramChooser,
} from './Chooser.tsx';
import { TypedInput } from './TypedInput.tsx';

const COLUMNS = 12;
const LABEL_PIXELS = 20;
const CHOOSERS = {
  producer: ProducerChooser,
  producers: ProducerChooser,
  farm: FarmChooser,
  farms: FarmChooser,
  program: ProgramChooser,
  county: CountyChooser,
  fund: FundChooser,
};

export interface FormState {
  readonly root: unknown;
  readonly refusals: readonly Refusal[];
  set(path: FieldPath, value: unknown): void;
}

interface FieldProps<Kind extends Field = Field> {
  readonly form: FormState;
  readonly field: Kind;
  readonly path: FieldPath;
}

function errorAt({ refusals }: FormState, path: FieldPath): string | undefined {
  const refusal = refusals.find(({ field }) => field?.join() === path.join());
  return refusal && refusalText(refusal);
}

/** These have no label above them, so they are lowered to the level of the boxes in their row. */
function checkboxesBesideBoxes(fields: readonly Field[]): Field[] {
  const rows: Field[][] = [];
  let used = COLUMNS;
  for (const field of fields) {
    const span = field.span ?? COLUMNS;
    if (used + span > COLUMNS) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1)?.push(field);
    used += span;
  }
  const isCheckbox = ({ kind }: Field): boolean => kind === 'checkbox';
  return rows.flatMap((row) => (row.every(isCheckbox) ? [] : row.filter(isCheckbox)));
}

/** Draws the fields of the part of `form.root` at `base`. */
export function Fields({
  form,
  fields,
  base,
}: {
  form: FormState;
  fields: readonly Field[];
  base: FieldPath;
}): ReactElement {
  const shown = fields.filter((field) => isShown(field, form.root, base));
  const lowered = checkboxesBesideBoxes(shown);
  return (
    <Box
      display="grid"
      flex={1}
      style={{ gridTemplateColumns: `repeat(${COLUMNS}, minmax(0, 1fr))`, gap: '8px 10px' }}
    >
      {shown.map((field) => (
        <div
          key={field.name}
          style={{
            gridColumn: `span ${field.span ?? COLUMNS}`,
            paddingTop: lowered.includes(field) ? LABEL_PIXELS : undefined,
          }}
        >
          <Control form={form} field={field} path={pathOf(base, field)} />
        </div>
      ))}
    </Box>
  );
}

function Control({ form, field, path }: FieldProps): ReactElement {
  if (field.kind === 'list') return <List form={form} field={field} path={path} />;
  const value = valueAt(form.root, path);
  const shared = {
    label: field.label,
    description: field.hint,
    error: errorAt(form, path),
    disabled: field.fixed,
  };
  const onChange = (next: unknown): void => form.set(path, next ?? blankOf(field));
  const box = {
    ...shared,
    value,
    onChange,
    required: !field.optional && !field.fixed,
    inputWrapperOrder: ['label', 'input', 'description', 'error'] as never,
  };
  switch (field.kind) {
    case 'checkbox':
      return (
        <Checkbox
          mt={6}
          {...shared}
          checked={value === true}
          onChange={({ currentTarget }) => onChange(currentTarget.checked)}
        />
      );
    case 'choice':
    case 'choices':
      return (
        <Chooser
          {...box}
          placeholder={field.blankLabel}
          warns={field.blankWarns && !value}
          choices={field.choices}
          many={field.kind === 'choices'}
          clearable={field.optional}
        />
      );
    case 'producer':
    case 'producers':
    case 'farm':
    case 'farms':
    case 'program':
    case 'fund':
    case 'county': {
      const RecordChooser = CHOOSERS[field.kind];
      return <RecordChooser {...box} many={holdsMany(field)} clearable={field.optional} />;
    }
    default:
      return <TypedInput {...box} kind={field.kind} blank={blankOf(field)} />;
  }
}

function List({ form, field, path }: FieldProps<ListField>): ReactElement {
  const stored = valueAt(form.root, path);
  const entries: unknown[] = Array.isArray(stored) ? stored : [];
  // An entry that takes more than one line is boxed, so that it is plain where the next begins.
  const isBoxed = field.fields.reduce((width, inner) => width + (inner.span ?? COLUMNS), 0) > COLUMNS;
  const error = errorAt(form, path);
  const lastEntry = useRef<HTMLDivElement>(null);
  function add(): void {
    flushSync(() => form.set(path, [...entries, newEntry(field.fields)]));
    lastEntry.current?.querySelector<HTMLElement>('input:enabled:not([type="hidden"])')?.focus();
  }
  return (
    <Stack gap={8} component="fieldset" aria-label={field.label} p={0} m={0} bd={0} miw={0}>
      {!field.totalOf && (entries.length > 0 || !field.fixed) && (
        <Text fw={600} size="sm" mt={4}>
          {field.label}
        </Text>
      )}
      {entries.map((_, position) => (
        <Group
          // biome-ignore lint/suspicious/noArrayIndexKey: an entry is known only by its place
          key={position}
          ref={position === entries.length - 1 ? lastEntry : undefined}
          align="flex-start"
          gap={6}
          wrap="nowrap"
          className={isBoxed ? 'surface' : undefined}
          p={isBoxed ? 'xs' : 0}
        >
          <Fields form={form} fields={field.fields} base={[...path, position]} />
          <ActionIcon
            display={field.fixed ? 'none' : undefined}
            mt={22}
            variant="subtle"
            color="gray"
            aria-label={`Remove ${field.noun} ${position + 1}`}
            onClick={() =>
              form.set(
                path,
                entries.filter((_, other) => other !== position),
              )
            }
          >
            <IconX size={14} />
          </ActionIcon>
        </Group>
      ))}
      <Group justify="space-between" pr={34} display={field.fixed ? 'none' : undefined}>
        <Button variant="subtle" size="compact-xs" leftSection={<IconPlus size={13} />} onClick={add}>
          Add {field.noun}
        </Button>
        {field.totalOf && (
          <ShareTotal shares={entries.map((entry) => String(valueAt(entry, [field.totalOf ?? ''])))} />
        )}
      </Group>
      {error && (
        <Text c="var(--bad)" size="xs" role="alert">
          {error}
        </Text>
      )}
    </Stack>
  );
}

function ShareTotal({ shares }: { shares: readonly string[] }): ReactElement {
  const total = sum(shares.filter((share) => /^\d*\.?\d+$/.test(share)));
  return <Tag tone={total.eq(1) ? 'good' : 'warn'}>Shares total {formatPercent(total)}</Tag>;
}
