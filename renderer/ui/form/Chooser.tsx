import {
  type InputWrapperProps,
  MultiSelect,
  type MultiSelectProps,
  type OptionsFilter,
  Select,
} from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { type ReactElement, useState } from 'react';
import { farmList } from '#shared/farms/queries';
import type { Choice } from '#shared/kernel/fields';
import { holdsWords, wordsIn } from '#shared/office/word-index';
import { programList } from '#shared/payments/define-program';
import { matchingProducers } from '#shared/producers/search';
import { useDesk } from '../../workstation/desk.ts';
import { useYear } from '../../workstation/session.ts';
import { useLatestAnswer, useQuery } from '../../workstation/use-query.ts';
import classes from './Chooser.module.css';
import { useFundChoices } from './use-fund-choices.ts';

const MOST_CHOICES_SHOWN = 60;

export interface ChooserProps
  extends Pick<InputWrapperProps, 'label' | 'description' | 'error' | 'required' | 'w'> {
  readonly value: unknown;
  readonly many?: boolean;
  readonly clearable?: boolean;
  readonly disabled?: boolean;
  readonly placeholder?: string;
  readonly warns?: boolean;
  onChange(value: unknown): void;
}

/**
 * Words may be typed in any order, so "Ann Sampleworth" finds "Sampleworth, Ann". Labels that start with what was
 * typed come first, so that "Wheat" and Enter does not choose Buckwheat.
 */
const byWords: OptionsFilter = ({ options, search, limit }) => {
  const typed = search.trim().toLowerCase();
  const words = wordsIn(typed);
  const rankOf = ({ label }: { label: string }): number => (label.toLowerCase().startsWith(typed) ? 0 : 1);
  return options
    .flatMap((option) => ('label' in option && holdsWords(option.label, words) ? [option] : []))
    .sort((first, second) => rankOf(first) - rankOf(second))
    .slice(0, limit);
};

interface Choices {
  readonly choices: readonly Choice[];
  readonly nothing?: string;
  /** The choices are still those for what was typed before. */
  readonly isLooking?: boolean;
  onSearchChange?(typed: string): void;
}

/** It closes after each choice. Left open, the Enter that was meant to save would take the next choice too. */
function ManyChooser(props: MultiSelectProps): ReactElement {
  const [isOpen, { open, close }] = useDisclosure();
  return (
    <MultiSelect
      {...props}
      hidePickedOptions
      dropdownOpened={isOpen}
      onDropdownOpen={open}
      onDropdownClose={close}
      onOptionSubmit={close}
    />
  );
}

export function Chooser({
  choices,
  value,
  many,
  warns,
  nothing = 'Nothing matches',
  isLooking = false,
  ...props
}: ChooserProps & Choices): ReactElement {
  const shared = {
    ...props,
    searchable: true,
    openOnFocus: false,
    classNames: { input: warns ? classes.warning : undefined },
    'data-warns': warns || undefined,
    filter: byWords,
    limit: MOST_CHOICES_SHOWN,
    nothingFoundMessage: isLooking ? 'Looking…' : nothing,
    // Turning this back on marks the first of the choices that have just arrived.
    selectFirstOptionOnChange: !isLooking,
    clearButtonProps: { 'aria-label': 'Clear' },
  };
  if (many) return <ManyChooser {...shared} data={choices} value={Array.isArray(value) ? value : []} />;
  const chosen = typeof value === 'string' && value !== '' ? value : null;
  return (
    <Select
      {...shared}
      data={choices}
      value={chosen}
      allowDeselect={false}
      onFocus={({ currentTarget }) => currentTarget.select()}
    />
  );
}

/** A county has too many producers to load, so they are looked up as the name is typed. */
export function ProducerChooser(props: ChooserProps): ReactElement {
  const [typed, setTyped] = useState('');
  const chosenIds = [props.value].flat().filter((id): id is string => typeof id === 'string' && id !== '');
  const { result: choices = [], isCurrent } = useLatestAnswer(matchingProducers, { typed, chosenIds });
  // The box also reports the chosen producer's own label, which nobody typed.
  const search = (text: string): void =>
    setTyped(choices.some(({ value, label }) => label === text && chosenIds.includes(value)) ? '' : text);
  return (
    <Chooser
      placeholder="Type a name"
      {...props}
      choices={choices}
      isLooking={!isCurrent}
      onSearchChange={search}
      nothing="No such producer in this county. Add them under Producers."
    />
  );
}

export function FarmChooser(props: ChooserProps): ReactElement {
  const year = useYear();
  const choices = (useQuery(farmList, { year }) ?? []).map(({ number, operatorName }) => ({
    value: number,
    label: `Farm ${number}, ${operatorName}`,
  }));
  return (
    <Chooser
      placeholder="Number or operator"
      {...props}
      choices={choices}
      nothing={`No such farm for ${year}. Add it under Farms.`}
    />
  );
}

export function ProgramChooser(props: ChooserProps): ReactElement {
  const year = useYear();
  const programs = useQuery(programList, { year }) ?? [];
  const choices = programs.map(({ code, name }) => ({
    value: code,
    label: name === code ? code : `${code}, ${name}`,
  }));
  return <Chooser {...props} choices={choices} nothing={`No such program in ${year}`} />;
}

export function CountyChooser(props: ChooserProps): ReactElement {
  const choices = useDesk().offices.map(({ county, name }) => ({
    value: county,
    label: `${name} (${county})`,
  }));
  return <Chooser {...props} choices={choices} />;
}

export function FundChooser(props: ChooserProps): ReactElement {
  return <Chooser {...props} choices={useFundChoices()} />;
}
