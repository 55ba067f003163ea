import { Button, Check, Label, TextArea, TextBlockTextEditor, TextInput } from 'stage3d-webgpu/layout';
import type { Demo } from '../shell/demo.ts';
import { card, column, grow, heading, note, row, startScreen } from './support/screen.ts';

function field(title: string, input: TextInput) {
  input.accessibleName = title;
  input.addEventListener('change', () => (input.errorString = ''));
  return column(6, new Label({ text: title, fontSize: 13, fontWeight: 500 }), input);
}

const demo: Demo = async (host) => {
  const { add, run } = await startScreen(host, 480);
  const name = new TextInput({ text: 'night-owl', restrict: 'a-z0-9\\-', maxChars: 20 });
  const email = new TextInput({ prompt: 'you@example.com', textEditorProperties: { softKeyboardType: 'email' } });
  const password = new TextInput({ prompt: 'At least 8 characters', displayAsPassword: true });
  // This editor draws its text and caret in the scene. The others show a native element while they have the focus.
  const invitation = new TextInput({ prompt: 'AB12CD', restrict: 'A-Z0-9', maxChars: 6 });
  invitation.textEditorFactory = () => new TextBlockTextEditor();
  const about = new TextArea({ prompt: 'What do you like to listen to?', height: 84 });
  const status = note('It is free, and takes a minute.');

  const submit = (): void => {
    email.errorString = /.@.+\../.test(email.text) ? '' : 'Enter an email address.';
    password.errorString = password.text.length >= 8 ? '' : 'The password needs 8 characters.';
    const faulty = [email, password].find((input) => input.errorString);
    status.text = faulty?.errorString ?? `Welcome, ${name.text}.`;
    faulty?.setFocus();
  };
  const create = new Button({ label: 'Create account', styleName: 'call-to-action' });
  const reset = new Button({ label: 'Reset', styleName: 'quiet' });
  create.addEventListener('triggered', submit);
  for (const input of [name, email, password, invitation, about]) {
    input.addEventListener('enter', submit);
    reset.addEventListener('triggered', () => (input.text = ''));
  }

  add(
    column(4, heading('Create your account'), status),
    card(
      row(grow(field('User name', name)), grow(field('Invitation', invitation))),
      field('Email', email),
      field('Password', password),
      field('About you', about),
      new Check({ label: 'Send me the monthly newsletter' }),
      row(grow(create), reset),
    ),
  );
  run();
};

export default demo;
