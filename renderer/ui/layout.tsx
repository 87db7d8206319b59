import { Box, Center, Group, Loader, Stack, Text, Title } from '@mantine/core';
import { Fragment, type ReactElement, type ReactNode, useEffect } from 'react';

interface PageProps {
  readonly title: string;
  readonly subtitle?: ReactNode;
  readonly actions?: ReactNode;
  /** The page is as tall as the window, and its table scrolls. */
  readonly fills?: boolean;
  readonly children?: ReactNode;
}

export function Page({ title, subtitle, actions, fills, children }: PageProps): ReactElement {
  useEffect(() => {
    document.title = `${title} – Headgate`;
  }, [title]);
  return (
    <Stack gap="sm" p="md" h={fills ? '100%' : undefined}>
      <Group justify="space-between" align="flex-start" wrap="nowrap">
        <div>
          <Title order={1}>{title}</Title>
          {subtitle && (
            <Text c="dimmed" size="sm" component="div">
              {subtitle}
            </Text>
          )}
        </div>
        <Group gap="xs" wrap="nowrap" style={{ flexShrink: 0 }}>
          {actions}
        </Group>
      </Group>
      {children}
    </Stack>
  );
}

export function Panel({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <Box component="section" aria-label={title} className="surface" p="sm">
      <Group justify="space-between" mb={8} mih={24} wrap="nowrap">
        <Title order={2}>{title}</Title>
        <Group gap="xs" wrap="nowrap">
          {actions}
        </Group>
      </Group>
      <Stack gap="xs">{children}</Stack>
    </Box>
  );
}

interface ColumnsProps {
  readonly count?: number;
  /** Each is only as tall as its contents. */
  readonly ragged?: boolean;
  /** Pixels between columns, for those that have no frame to part them. */
  readonly gutter?: number;
  readonly children: ReactNode;
}

/** Equal columns. Mantine's `SimpleGrid` adds a style sheet each time, which makes the browser restyle the whole window. */
export function Columns({ count = 2, ragged, gutter, children }: ColumnsProps): ReactElement {
  const gridTemplateColumns = `repeat(${count}, minmax(0, 1fr))`;
  return (
    <div
      className="columns"
      style={{ gridTemplateColumns, columnGap: gutter, alignItems: ragged ? 'start' : undefined }}
    >
      {children}
    </div>
  );
}

/** Pairs whose value is empty are left out. */
export function Facts({ items }: { items: readonly (readonly [string, ReactNode])[] }): ReactElement {
  return (
    <dl className="facts">
      {items
        .filter(([, value]) => value)
        .map(([label, value]) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}

export function Hint({ children }: { children: ReactNode }): ReactElement {
  return (
    <Text c="dimmed" size="sm">
      {children}
    </Text>
  );
}

export function Loading(): ReactElement {
  return (
    <Center p="xl">
      <Loader size="sm" role="status" aria-label="Loading" />
    </Center>
  );
}

/** What a record's page shows until its record is there: undefined is loading, and null is not found. */
export function Absent({ record, noun }: { record: null | undefined; noun: string }): ReactElement {
  if (record === undefined) return <Loading />;
  return (
    <Page title="Not found">
      <Hint>
        This county has no such {noun}. It may belong to another county or program year. Press Ctrl+K to
        search.
      </Hint>
    </Page>
  );
}
