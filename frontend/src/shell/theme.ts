import { createTheme, type CSSVariablesResolver } from "@mantine/core";

const small = { defaultProps: { size: "xs" } };
// Listing only the first matches keeps a choice among thousands quick.
const searchable = {
  defaultProps: {
    size: "xs",
    searchable: true,
    limit: 100,
    nothingFoundMessage: "Nothing matches",
  },
};

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontSizes: { xs: "13px", sm: "13px", md: "14px", lg: "16px", xl: "20px" },
  headings: {
    fontWeight: "600",
    sizes: { h1: { fontSize: "20px" }, h2: { fontSize: "14px" }, h3: { fontSize: "13px" } },
  },
  colors: {
    brand: [
      "#eef4fc",
      "#dbe7f7",
      "#b6cdee",
      "#8db1e3",
      "#6898d8",
      "#3d77c6",
      "#1f5aa6",
      "#194c8e",
      "#143f76",
      "#0f315c",
    ],
    red: [
      "#fdf1f0",
      "#fadfdc",
      "#f4bcb6",
      "#ec948b",
      "#e26c60",
      "#d2453a",
      "#b42318",
      "#9a1d14",
      "#801811",
      "#66130d",
    ],
  },
  primaryColor: "brand",
  primaryShade: 6,
  black: "#1b2430",
  defaultRadius: "sm",
  cursorType: "pointer",
  respectReducedMotion: true,
  components: {
    ActionIcon: { defaultProps: { variant: "subtle", color: "gray", size: 30 } },
    Button: small,
    Checkbox: small,
    Modal: {
      defaultProps: {
        closeButtonProps: { "aria-label": "Close" },
        overlayProps: { backgroundOpacity: 0.35 },
      },
      styles: { title: { fontWeight: 600, fontSize: 16 } },
    },
    MultiSelect: searchable,
    NativeSelect: small,
    PasswordInput: small,
    Select: searchable,
    Switch: small,
    Textarea: small,
    TextInput: small,
    Tooltip: {
      defaultProps: { openDelay: 300, events: { hover: true, focus: true, touch: false } },
    },
  },
});

// The library's own greys are too faint to read.
export const readableGreys: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    "--mantine-color-dimmed": "#586474",
    "--mantine-color-placeholder": "#6b7686",
    "--mantine-color-gray-light-color": "#3d4756",
  },
  dark: {},
});
