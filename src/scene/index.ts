/**
 * The display list: sprites, shapes, text, filters and the Painter.
 * @module scene
 */
export { BezierEasing } from './animation/bezier-easing.ts';
export { DelayedCall } from './animation/delayed-call.ts';
export { type Animatable, Juggler, type TweenProperties } from './animation/juggler.ts';
export { type Easing, type TransitionName, Transitions } from './animation/transitions.ts';
export { Tween } from './animation/tween.ts';
export { type AssetEvents, AssetManager, type AssetOptions } from './assets/asset-manager.ts';
export { AssetErrorEvent, AssetProgressEvent } from './assets/events.ts';
export { TextureAtlas } from './assets/texture-atlas.ts';
export type { DisplayObjectEvents } from './display/display-events.ts';
export { DisplayObject } from './display/display-object.ts';
export { DisplayObjectContainer } from './display/display-object-container.ts';
export { Image } from './display/image.ts';
export { Mesh } from './display/mesh.ts';
export { MeshBatch } from './display/mesh-batch.ts';
export { type FrameAction, MovieClip } from './display/movie-clip.ts';
export { ObjectFilter } from './display/object-filter.ts';
export { Quad } from './display/quad.ts';
export { Sprite } from './display/sprite.ts';
export { Sprite3D } from './display/sprite3d.ts';
export { BlurFilter } from './filters/blur-filter.ts';
export { ColorMatrixFilter } from './filters/color-matrix-filter.ts';
export { CompositeFilter } from './filters/composite-filter.ts';
export { BitmapDataChannel, DisplacementMapFilter } from './filters/displacement-map-filter.ts';
export { DropShadowFilter } from './filters/drop-shadow-filter.ts';
export { FilterChain } from './filters/filter-chain.ts';
export { FilterEffect } from './filters/filter-effect.ts';
export type { FilterHelper } from './filters/filter-helper.ts';
export { type FilterEvents, FragmentFilter } from './filters/fragment-filter.ts';
export { GlowFilter } from './filters/glow-filter.ts';
export { Padding } from './filters/padding.ts';
export { IndexData } from './geometry/index-data.ts';
export { MeshSubset } from './geometry/mesh-subset.ts';
export { VertexData } from './geometry/vertex-data.ts';
export { VertexDataFormat } from './geometry/vertex-data-format.ts';
export {
  CapsStyle,
  GradientType,
  GraphicsPathCommand,
  GraphicsPathWinding,
  InterpolationMethod,
  JointStyle,
  LineScaleMode,
  SpreadMethod,
  TriangleCulling,
} from './graphics/enums.ts';
export { Graphics } from './graphics/graphics.ts';
export { Shape } from './graphics/shape.ts';
export { FocusEvent, KeyboardEvent, type KeyInit } from './input/keyboard-events.ts';
export {
  type ModifierKeys,
  MouseEvent,
  type PointerEventInit,
  type PointerType,
  TouchEvent,
} from './input/pointer-events.ts';
export type { PointerAction, PointerInit, StageInput } from './input/stage-input.ts';
export { BatchToken } from './rendering/batch-token.ts';
export { BlendMode } from './rendering/blend-mode.ts';
export { drawToBitmapData } from './rendering/draw-to-bitmap-data.ts';
export { Effect } from './rendering/effect.ts';
export { MeshEffect } from './rendering/mesh-effect.ts';
export { MeshStyle } from './rendering/mesh-style.ts';
export { Painter } from './rendering/painter.ts';
export { Program } from './rendering/program.ts';
export { RenderState } from './rendering/render-state.ts';
export type { SnapshotOptions } from './rendering/snapshot.ts';
export { TextureEffect } from './rendering/texture-effect.ts';
export { EnterFrameEvent } from './stage/enter-frame-event.ts';
export { StageAlign, StageScaleMode } from './stage/fit.ts';
export { Stage } from './stage/stage.ts';
export type { StageOptions } from './stage/stage-options.ts';
export { type DistanceFieldMode, DistanceFieldStyle } from './styles/distance-field-style.ts';
export { type BitmapChar, BitmapFont, BitmapFontType } from './text/bitmap/bitmap-font.ts';
export { type FontFile, type FontOptions, registerFont } from './text/fonts/font-file.ts';
export { registerBitmapFont, unregisterFont } from './text/fonts/registry.ts';
export type { TextBox } from './text/layout/composition.ts';
export type { TextLine } from './text/layout/line-filler.ts';
export { layoutText, type TextLayout } from './text/layout/text-layout.ts';
export { TextField, TextFieldAutoSize } from './text/text-field.ts';
export { HorizontalAlign, TextDirection, TextFormat, VerticalAlign } from './text/text-format.ts';
export { RenderTexture } from './textures/render-texture.ts';
export { TextureSmoothing } from './textures/sampling.ts';
export { SubTexture, Texture } from './textures/texture.ts';
export { TextureWatch } from './textures/texture-watch.ts';
