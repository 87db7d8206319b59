import { type CSSVariablesResolver, createTheme } from '@mantine/core';

const compact = { defaultProps: { size: 'xs' } };
const choosing = { defaultProps: { size: 'xs', comboboxProps: { shadow: 'md' } } };

export const theme = createTheme({
  fontFamily: "'Inter Variable', system-ui, sans-serif",
  fontSizes: { xs: '0.8125rem', sm: '0.8125rem', md: '0.875rem', lg: '1rem', xl: '1.25rem' },
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.3rem' }, h2: { fontSize: '0.9375rem' }, h3: { fontSize: '0.8125rem' } },
  },
  primaryColor: 'water',
  primaryShade: { light: 7, dark: 7 },
  defaultRadius: 'sm',
  cursorType: 'pointer',
  respectReducedMotion: true,
  colors: {
    water: [
      '#e8f6f5',
      '#d0ecea',
      '#a3d9d5',
      '#7ccbc5',
      '#62c0b9',
      '#2d9b96',
      '#17817e',
      '#0f6b6b',
      '#0c5657',
      '#094344',
    ],
    dark: [
      '#dde3e5',
      '#b9c2c6',
      '#9aa6ab',
      '#6a777d',
      '#3b464b',
      '#303a3e',
      '#262e32',
      '#1e2528',
      '#171c1f',
      '#111517',
    ],
  },
  components: {
    Button: compact,
    TextInput: compact,
    NativeSelect: compact,
    Checkbox: compact,
    Switch: compact,
    SegmentedControl: compact,
    Select: choosing,
    MultiSelect: choosing,
    // A small grid's headings match those of a `DataTable`.
    Table: { styles: { th: { fontSize: '0.92em', fontWeight: 600, color: 'var(--mantine-color-dimmed)' } } },
    Tooltip: {
      defaultProps: {
        multiline: true,
        maw: 320,
        withArrow: true,
        events: { hover: true, focus: true, touch: false },
      },
    },
    // The window itself never scrolls, and locking it restyles everything.
    Modal: {
      defaultProps: {
        lockScroll: false,
        closeButtonProps: { 'aria-label': 'Close' },
        transitionProps: { duration: 0 },
      },
      styles: { title: { fontWeight: 600 }, content: { scrollPaddingBlock: 72 } },
    },
  },
});

/** Every text color here has a contrast of at least 4.5 to 1 on its surface. */
export const themeVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-text': '#1c252a',
    '--mantine-color-dimmed': '#566269',
    '--mantine-color-placeholder': '#68747b',
    '--mantine-color-error': '#b3261e',
    '--page': '#f5f7f7',
    '--rule': '#dde3e5',
    '--hover': '#edf3f3',
    '--good': '#17663a',
    '--good-wash': '#e3f3e9',
    '--warn': '#84500a',
    '--warn-wash': '#fcf0d9',
    '--bad': '#b3261e',
    '--bad-wash': '#fdeae8',
    '--info': '#0c5657',
    '--info-wash': '#dff1f0',
  },
  dark: {
    '--mantine-color-error': '#ffa39b',
    '--mantine-color-placeholder': '#9aa6ab',
    '--page': '#171c1f',
    '--rule': '#343e43',
    '--hover': '#283135',
    '--good': '#86d9a5',
    '--good-wash': '#1b3526',
    '--warn': '#f0c274',
    '--warn-wash': '#3a2f17',
    '--bad': '#ffa39b',
    '--bad-wash': '#42211f',
    '--info': '#8fd6d0',
    '--info-wash': '#173637',
  },
});
