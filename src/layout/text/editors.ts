import type { TextFormat } from '../../scene/text/text-format.ts';
import { AUTO, orElse } from '../base/numbers.ts';
import { defineSettings } from '../base/settings.ts';
import { BaseTextEditor } from './base-text-editor.ts';
import { FORMAT, USES_OVERLAY } from './keys.ts';

/** Shows a native element while it has the focus. */
export class TextFieldTextEditor extends BaseTextEditor {
  /** Has no effect: registered and installed fonts both work. */
  embedFonts = false;

  /** @internal */
  protected get [USES_OVERLAY](): boolean {
    return true;
  }
}

/** The default editor of a `TextArea`. */
export class TextFieldTextEditorViewPort extends TextFieldTextEditor {
  static {
    defineSettings(TextFieldTextEditorViewPort, 'styles', { multiline: true });
  }
}

/** Shows a native element while it has the focus, and takes its format as separate properties. */
export class StageTextTextEditor extends TextFieldTextEditor {
  /** Empty or NaN takes the theme's. */
  declare fontFamily: string;
  declare fontSize: number;
  declare color: number;

  static {
    defineSettings(StageTextTextEditor, 'styles', { fontFamily: '', fontSize: AUTO, color: AUTO });
  }

  /** @internal */
  protected override get [FORMAT](): TextFormat {
    const format = super[FORMAT].clone();
    const [size, color] = [orElse(this.fontSize, format.size), orElse(this.color, format.color)];
    return Object.assign(format, { font: this.fontFamily || format.font, size, color });
  }
}

/** Draws its text in the scene at all times, so that masks, filters and other objects apply to it. */
export class BitmapFontTextEditor extends BaseTextEditor {
  /** @internal */
  protected get [USES_OVERLAY](): boolean {
    return false;
  }
}

/** Draws its text in the scene at all times. */
export class TextBlockTextEditor extends BitmapFontTextEditor {
  /** The same as `textFormat`. */
  get elementFormat(): TextFormat | null {
    return this.textFormat;
  }

  set elementFormat(value: TextFormat | null) {
    this.textFormat = value;
  }
}
