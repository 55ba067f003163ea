/**
 * The display list: sprites, shapes, text, filters and the Painter.
 * @module scene
 */
export { BezierEasing } from './animation/bezier-easing.ts';
export { DelayedCall } from './animation/delayed-call.ts';
export { type Animatable, Juggler, type TweenProperties } from './animation/juggler.ts';
export { type Easing, type TransitionName, Transitions } from './animation/transitions.ts';
export { Tween } from './animation/tween.ts';
export { AssetFactory, type AssetFactoryHelper, type AssetReference } from './assets/asset-factory.ts';
export { type AssetEvents, AssetManager, type AssetOptions } from './assets/asset-manager.ts';
export { AssetType } from './assets/asset-type.ts';
export { AssetErrorEvent, AssetProgressEvent } from './assets/events.ts';
export { TextureAtlas } from './assets/texture-atlas.ts';
export { XmlNode } from './assets/xml-node.ts';
export { Button } from './buttons/button.ts';
export { ButtonBehavior, ButtonState } from './buttons/button-behavior.ts';
export { Bitmap } from './display/bitmap.ts';
export { Canvas } from './display/canvas.ts';
export { Image, type ImageSetup } from './display/image.ts';
export { type FrameAction, MovieClip } from './display/movie-clip.ts';
export { Shape } from './display/shape.ts';
export { Sprite } from './display/sprite.ts';
export { Sprite3D } from './display/sprite3d.ts';
export { Viewport } from './display/viewport.ts';
export { Effect } from './effects/effect.ts';
export { MeshEffect } from './effects/mesh-effect.ts';
export { RenderState } from './effects/render-state.ts';
export { TextureEffect } from './effects/texture-effect.ts';
export { AlphaMaskFilter, type MaskMode } from './filters/alpha-mask-filter.ts';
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
export { ShaderFilter, type UniformValue } from './filters/shader-filter.ts';
export { IndexData } from './geometry/index-data.ts';
export { MeshSubset } from './geometry/mesh-subset.ts';
export { Polygon, type PolygonVertices } from './geometry/polygon.ts';
export { VertexData } from './geometry/vertex-data.ts';
export { VertexDataFormat } from './geometry/vertex-data-format.ts';
export { BlendMode } from './gpu/blend-mode.ts';
export { Program } from './gpu/program.ts';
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
export { Keyboard } from './input/keyboard.ts';
export { FocusEvent, KeyboardEvent, type KeyInit } from './input/keyboard-events.ts';
export {
  type ModifierKeys,
  MouseEvent,
  type PointerEventInit,
  type PointerType,
} from './input/pointer-events.ts';
export type { PointerAction, PointerInit, StageInput } from './input/stage-input.ts';
export { Mesh } from './meshes/mesh.ts';
export { MeshBatch } from './meshes/mesh-batch.ts';
export { MeshStyle } from './meshes/mesh-style.ts';
export { Quad } from './meshes/quad.ts';
export { Particle } from './particles/particle.ts';
export { ParticleContainer } from './particles/particle-container.ts';
export { BatchToken } from './rendering/batch-token.ts';
export { drawToBitmapData } from './rendering/draw-to-bitmap-data.ts';
export { Painter } from './rendering/painter.ts';
export { RenderTexture } from './rendering/render-texture.ts';
export type { SnapshotOptions } from './rendering/snapshot.ts';
export { Sound } from './sound/sound.ts';
export { SoundChannel, SoundMixer } from './sound/sound-channel.ts';
export { SoundTransform } from './sound/sound-transform.ts';
export { drawLayersToBitmapData } from './stage/draw-layers.ts';
export { StageAlign, StageScaleMode } from './stage/fit.ts';
export { Stage } from './stage/stage.ts';
export type { StageOptions } from './stage/stage-options.ts';
export { type DistanceFieldMode, DistanceFieldStyle } from './styles/distance-field-style.ts';
export { parseSvg, type SvgOptions } from './svg/parse-svg.ts';
export { SvgDocument } from './svg/svg-document.ts';
export { SvgSprite } from './svg/svg-sprite.ts';
export { type BitmapChar, BitmapFont, BitmapFontType } from './text/bitmap/bitmap-font.ts';
export { type FontFile, type FontOptions, registerFont } from './text/fonts/font-file.ts';
export { registerBitmapFont, unregisterFont } from './text/fonts/registry.ts';
export type { TextBox } from './text/layout/composition.ts';
export { layoutText } from './text/layout/composition.ts';
export type { TextLine } from './text/layout/line-filler.ts';
export type { TextLayout } from './text/layout/text-layout.ts';
export type { ImageResolver } from './text/rich/inline-images.ts';
export { TextEvent, type TextLink } from './text/rich/links.ts';
export { escapeHtml } from './text/rich/markup-writer.ts';
export { RichTextField } from './text/rich/rich-text-field.ts';
export { Outline, TextShadow } from './text/text-effects.ts';
export { TextField, TextFieldAutoSize } from './text/text-field.ts';
export { HorizontalAlign, TextDirection, TextFormat, VerticalAlign } from './text/text-format.ts';
export { TextureSmoothing } from './textures/sampling.ts';
export { SubTexture, Texture } from './textures/texture.ts';
export { TextureWatch } from './textures/texture-watch.ts';
export { TouchEvent, TouchPhase } from './touches/names.ts';
export { Touch } from './touches/touch.ts';
export { TouchProcessor } from './touches/touch-processor.ts';
export type { DisplayObjectEvents } from './tree/display-events.ts';
export { DisplayObject } from './tree/display-object.ts';
export { DisplayObjectContainer } from './tree/display-object-container.ts';
export { EnterFrameEvent } from './tree/enter-frame-event.ts';
export { ObjectFilter } from './tree/object-filter.ts';
export { Color } from './utils/color.ts';
export { Align, ScaleMode } from './utils/enums.ts';
export { execute } from './utils/execute.ts';
export { deg2rad, MathUtil, rad2deg } from './utils/math-util.ts';
export { MatrixUtil } from './utils/matrix-util.ts';
export { Pool } from './utils/pool.ts';
export { RectangleUtil } from './utils/rectangle-util.ts';
export { StringUtil } from './utils/string-util.ts';
