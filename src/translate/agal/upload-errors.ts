// The errors that Flash Player throws for a faulty program, in its words.
import { ArgumentError, FlashError, flashError } from '../../foundation/errors.ts';

const FAILED = 'AGAL validation failed: ';

/** Where in a program a check failed. */
export interface Place {
  readonly stage: string;
  /** Counted from 1. */
  readonly token?: number;
  /** Such as "source operand 1". */
  readonly operand?: string;
}

// Flash's texts end in one of a few ways, which these stand for.
const ENDINGS: Readonly<Record<string, (place: Place) => string>> = {
  '{program}': ({ stage }) => `${stage} program.`,
  '{token}': ({ stage, token }) => `token ${token} of ${stage} program.`,
  '{operand}': ({ stage, token, operand }) => `for ${operand} at token ${token} of ${stage} program.`,
};

/** `%` stands for a value. A leading `!` marks a text that Flash does not start with "AGAL validation failed". */
const TEXTS = {
  3615: 'Program size below minimum length for {program}',
  3616: 'Not an AGAL program. Wrong magic byte for {program}',
  3617: 'Bad AGAL version for {program} Current version is %.',
  3618: 'Bad AGAL program type identifier for {program}',
  3619: 'Shader type must be either fragment or vertex for {program}',
  3620: 'Invalid opcode, value out of range: % at {token}',
  3621: 'Invalid opcode, % is not implemented in this version at {token}',
  3622: 'Opcode % only allowed in fragment programs at {token}',
  3623: 'Block nesting underflow - EIF without opening IF condition. At {token}',
  3624: 'Block nesting overflow. Too many nested IF blocks. At {token}',
  3625: 'Bad AGAL source operands. Both are constants (this must be precomputed) at {token}',
  3626: 'Opcode %, both operands are indirect reads at {token}',
  3627: 'Opcode % destination operand must be all zero at {token}',
  3628: 'The destination operand for the % instruction must mask w (use .xyz or less) at {token}',
  3629: 'Too many tokens (%) for {program}',
  3630: '!Fragment shader type is not fragment.',
  3631: '!Vertex shader type is not vertex.',
  3632: '!AGAL linkage: Varying % is read in the fragment shader but not written to by the vertex shader.',
  3633: '!AGAL linkage: Varying % is only partially written to. Must write all four components.',
  3634: '!AGAL linkage: Fragment output needs to write to all components.',
  3635: '!AGAL linkage: Vertex output needs to write to all components.',
  3636: 'Unused operand is not set to zero {operand}',
  3637: 'Sampler registers only allowed in fragment programs {operand}',
  3638: 'Sampler register only allowed as second operand in texture instructions {operand}',
  3639: 'Indirect addressing only allowed in vertex programs {operand}',
  3640: 'Indirect addressing only allowed into constant registers {operand}',
  3642: 'Indirect source type must be attribute, constant or temporary {operand}',
  3643: 'Indirect addressing fields must be zero for direct addressing {operand}',
  3644: 'Varying registers can only be read in fragment programs {operand}',
  3645: 'Attribute registers can only be read in vertex programs {operand}',
  3646: 'Can not read from output register {operand}',
  3647: 'Temporary register read without being written to {operand}',
  3648: 'Temporary register component read without being written to {operand}',
  3649: 'Sampler registers can not be written to {operand}',
  3650: 'Varying registers can only be written in vertex programs {operand}',
  3651: 'Attribute registers can not be written to {operand}',
  3652: 'Constant registers can not be written to {operand}',
  3653: 'Destination writemask is zero {operand}',
  3654: 'Reserve bits should be zero {operand}',
  3655: 'Unknown register type {operand}',
  3656: 'Sampler register index out of bounds {operand}',
  3657: 'Varying register index out of bounds {operand}',
  3658: 'Attribute register index out of bounds {operand}',
  3659: 'Constant register index out of bounds {operand}',
  3660: 'Output register index out of bounds {operand}',
  3661: 'Temporary register index out of bounds {operand}',
  3662: 'Cube map samplers must set wrapping to clamp mode {operand}',
  3664: 'Unknown sampler dimension % {operand}',
  3665: 'Unknown filter mode in sampler: % {operand}',
  3666: 'Unknown mipmap mode in sampler: % {operand}',
  3667: 'Unknown wrapping mode in sampler: % {operand}',
  3668: 'Unknown special flag used in sampler: % {operand}',
  3689: '!You can not swizzle second operand {operand}',
  3693: 'Sampler register must be used for second operand in texture instructions {operand}',
  3696: 'Second use of sampler register needs to specify the exact same properties. At {token}',
  3701: '!The output color register can not use a write mask. All components must be written.',
  3703: 'Source swizzle must be scalar (one of: xxxx, yyyy, zzzz, wwww) {operand}',
  3716: '!Too many ALU instructions in native shader. Detected % for {program}',
  3717: '!Too many texture instructions in native shader. Detected % for {program}',
  3725: '!The requested AGAL version (%) is not valid under the Context3D profile. For example AGAL version 2 requires standard profile.',
  3726: 'Opcode % requires AGAL version to be at least 2, at {token}',
  3739: 'Open conditional block at end of {program}',
  3741: 'TEX instructions in an if block can not use computed texture coordinates. Either use interpolated texture coordinates or use the TED instruction instead. At {token}',
  3742: 'DDX and DDY opcodes are not allowed inside conditional blocks. At {token}',
  3744: 'Color output written to multiple times. At {token}',
  3748: 'Empty conditional branch in AGAL of {program}',
  3749: 'Depth output register index out of bounds {operand}',
  3750: 'Depth output register is only available in fragment programs.',
  3751: 'Output registers can not be written inside conditionals.',
  3752: 'Broken else chain.',
  3756: 'Depth output must set only x as a write mask. At {token}',
  3757: 'Vertex and fragment program need to have the same version.',
  3758: 'Conditional source are exactly the same, condition is constant. At {token}',
  3775: 'Non-consecutive slots are not allowed.',
  3786: 'Instance id register can not be written to {operand}',
  3788: '!Instance id register can only be read in the vertex shader.',
  3789: 'Instance id register is supported in Agal version 3 and above.',
  3803: 'Opcode % only allowed in vertex programs at {token}',
  3804: 'Anistropic Filter is not allowed in Vertex Texture Sampler.',
  3805: 'Vertex Texture Fetch is supported in Agal version 4 and above.',
};
export type UploadErrorId = keyof typeof TEXTS;

export function uploadError(id: UploadErrorId, place: Place, detail: string, value: string | number = ''): FlashError {
  const text = TEXTS[id].replace('%', String(value)).replace(/\{\w+\}/, (ending) => ENDINGS[ending](place));
  return flashError(FlashError, id, text.startsWith('!') ? text.slice(1) : FAILED + text, detail);
}

/** Flash names no program for an empty array, and throws another class. */
export function emptyProgramError(detail: string): ArgumentError {
  return new ArgumentError(uploadError(3615, { stage: '' }, detail).message, 3615);
}
