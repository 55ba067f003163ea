/**
 * Feathers-style layouts and controls on the display list, for mouse, touch, keyboard and screen reader.
 * @module layout
 */

export type { Semantics } from './accessibility/semantics.ts';
export { Direction, HorizontalAlign, LayoutDirection, RelativePosition, VerticalAlign } from './base/alignment.ts';
export { InvalidationFlag } from './base/invalidation.ts';
export type { LiveProperties } from './base/live-properties.ts';
export type { Size } from './base/numbers.ts';
export type { TokenList } from './base/token-list.ts';
export { type CollectionChange, CollectionEvent } from './collections/collection-event.ts';
export { HierarchicalCollection } from './collections/hierarchical-collection.ts';
export { ListCollection } from './collections/list-collection.ts';
export { AutoSizeMode, LayoutGroup } from './containers/layout-group.ts';
export { RadioGroup } from './containers/radio-group.ts';
export { ScrollContainer } from './containers/scroll-container.ts';
export { Scroller, ScrollPolicy } from './containers/scroller.ts';
export { Button, ButtonState } from './controls/button.ts';
export { Check } from './controls/check.ts';
export { ImageLoader, ImageScaleMode } from './controls/image-loader.ts';
export { Label } from './controls/label.ts';
export { ProgressBar } from './controls/progress-bar.ts';
export { Radio } from './controls/radio.ts';
export { Slider } from './controls/slider.ts';
export { ToggleButton } from './controls/toggle-button.ts';
export { ToggleGroup } from './controls/toggle-group.ts';
export { ToggleSwitch } from './controls/toggle-switch.ts';
export { FeathersControl } from './core/feathers-control.ts';
export { FocusManager } from './core/focus-manager.ts';
export { HorizontalLayoutData, LayoutData, VerticalLayoutData } from './core/layout-data.ts';
export { AnchorLayout, AnchorLayoutData } from './layouts/anchor-layout.ts';
export { FlowLayout } from './layouts/flow-layout.ts';
export { measureItem, placeItem } from './layouts/items.ts';
export { type Area, Layout } from './layouts/layout.ts';
export { HorizontalLayout, VerticalLayout } from './layouts/linear-layouts.ts';
export { TiledColumnsLayout, TiledRowsLayout } from './layouts/tiled-layouts.ts';
export { BaseDefaultItemRenderer, type ItemFunction, ItemRendererLayoutOrder } from './lists/base-item-renderer.ts';
export { BaseList } from './lists/base-list.ts';
export {
  DefaultGroupedListHeaderOrFooterRenderer,
  DefaultGroupedListItemRenderer,
  DefaultListItemRenderer,
} from './lists/default-renderers.ts';
export { GroupedList } from './lists/grouped-list.ts';
export type { IGroupedListItemRenderer, IItemRenderer, IListItemRenderer } from './lists/item-renderer.ts';
export { List } from './lists/list.ts';
export type { Look, Palette } from './looks/palettes.ts';
export { Header } from './navigation/header.ts';
export { Panel } from './navigation/panel.ts';
export { type ScreenFactory, StackScreenNavigator } from './navigation/stack-screen-navigator.ts';
export { TabBar } from './navigation/tab-bar.ts';
export { Alert, type AlertButton } from './popups/alert.ts';
export { Callout, type CalloutPosition } from './popups/callout.ts';
export { PickerList } from './popups/picker-list.ts';
export { PopUpManager } from './popups/pop-up-manager.ts';
export { ToolTipManager } from './popups/tool-tip-manager.ts';
export {
  type ScreenDensityOptions,
  ScreenDensityScaleFactorManager,
} from './screen/screen-density-scale-factor-manager.ts';
export { Table, type TableCell, type TableColumn } from './tables/table.ts';
export {
  BitmapFontTextEditor,
  StageTextTextEditor,
  TextBlockTextEditor,
  TextFieldTextEditor,
  TextFieldTextEditorViewPort,
} from './text/editors.ts';
export {
  BitmapFontTextFormat,
  CFFHinting,
  ElementFormat,
  FontDescription,
  FontLookup,
  FontPosture,
  FontWeight,
  RenderingMode,
} from './text/formats.ts';
export { NumericStepper } from './text/numeric-stepper.ts';
export type { ITextEditor, ITextEditorViewPort } from './text/text-editor.ts';
export { TextArea, TextInput } from './text/text-input.ts';
export {
  type ControlClass,
  type IStyleProvider,
  type StyleFunction,
  StyleNameFunctionStyleProvider,
} from './themes/style-provider.ts';
export { Theme, ThemeMode, type ThemeOptions } from './themes/theme.ts';
