import { TextInput, type TextInputProps } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { isBusinessDate, parseDate } from '#shared/kernel/dates';
import { formatDate } from '#shared/kernel/format';
import { decimal } from '#shared/kernel/money';

type TypedKind = 'text' | 'number' | 'wholeNumber' | 'money' | 'percent' | 'date';

/** Between what a clerk types and what a command takes. What cannot be read is passed on, for the command to refuse. */
interface Spelling {
  read(typed: string): unknown;
  write(value: string): string;
  readonly adornment?: Partial<TextInputProps>;
}

const PLAIN_NUMBER = /^-?(\d+\.?\d*|\.\d+)$/;

function plainNumber(typed: string): string {
  const bare = typed.trim().replace(/^\$|%$/g, '');
  return /^\d{1,3}(,\d{3})+(\.\d*)?$/.test(bare) ? bare.replaceAll(',', '') : bare;
}

function scaled(text: string, factor: string): string {
  return PLAIN_NUMBER.test(text) ? decimal(text).times(factor).toFixed() : text;
}

const asIs = (text: string): string => text;

const SPELLINGS: Readonly<Record<TypedKind, Spelling>> = {
  text: { read: asIs, write: asIs },
  number: { read: plainNumber, write: asIs, adornment: { inputMode: 'decimal' } },
  wholeNumber: {
    read: (typed) => (/^\d+$/.test(typed.trim()) ? Number(typed) : typed),
    write: asIs,
    adornment: { inputMode: 'numeric' },
  },
  money: { read: plainNumber, write: asIs, adornment: { inputMode: 'decimal', leftSection: '$' } },
  percent: {
    read: (typed) => scaled(plainNumber(typed), '0.01'),
    write: (value) => scaled(value, '100'),
    adornment: { inputMode: 'decimal', rightSection: '%' },
  },
  date: {
    read: (typed) => parseDate(typed) ?? typed,
    write: (value) => (isBusinessDate(value) ? formatDate(value) : value),
    adornment: { placeholder: 'MM/DD/YYYY' },
  },
};

interface TypedInputProps extends Omit<TextInputProps, 'value' | 'onChange'> {
  readonly kind: TypedKind;
  readonly value: unknown;
  /** The value of an empty box. */
  readonly blank: unknown;
  onChange(value: unknown): void;
}

export function TypedInput({ kind, value, blank, onChange, ...props }: TypedInputProps): ReactElement {
  const { read, write, adornment } = SPELLINGS[kind];
  const readBox = (typed: string): unknown => (typed === '' ? blank : read(typed));
  const [typed, setTyped] = useState<string | null>(null);
  // While it still means the value, what was typed stays as typed: "1," is not turned into "1".
  const shown = typed !== null && readBox(typed) === value ? typed : write(String(value ?? ''));
  return (
    <TextInput
      autoComplete="off"
      {...adornment}
      {...props}
      value={shown}
      onChange={({ currentTarget }) => {
        setTyped(currentTarget.value);
        onChange(readBox(currentTarget.value));
      }}
    />
  );
}
