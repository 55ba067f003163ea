import { Button, Check, Label, TextArea, TextBlockTextEditor, TextInput } from 'stage3d-webgpu/layout';
import type { Demo } from '../shell/demo.ts';
import { card, column, grow, heading, note, row, startScreen, topRow } from './support/screen.ts';

const INVITING = 'It is free, and takes a minute.';
const ADDRESS = /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/;

function field(title: string, input: TextInput) {
  input.errorLabel = new Label({ wordWrap: true });
  input.addEventListener('change', () => (input.errorString = ''));
  return column(6, new Label({ text: title, fontSize: 13, fontWeight: 500, labelFor: input }), input, input.errorLabel);
}

const demo: Demo = async (host) => {
  const { add, run } = await startScreen(host, 480);
  const name = new TextInput({ prompt: 'night-owl', restrict: 'a-z0-9\\-', maxChars: 20 });
  const email = new TextInput({ prompt: 'you@example.com', textEditorProperties: { softKeyboardType: 'email' } });
  const password = new TextInput({ prompt: 'At least 8 characters', displayAsPassword: true });
  // This editor draws its text and caret in the scene. The others show a native element while they have the focus.
  const invitation = new TextInput({ prompt: 'AB12CD', restrict: 'A-Z0-9', maxChars: 6 });
  invitation.textEditorFactory = () => new TextBlockTextEditor();
  const about = new TextArea({ prompt: 'What do you like to listen to?', height: 84 });
  const inputs = [name, invitation, email, password, about];
  const newsletter = new Check({ label: 'Send me the monthly newsletter' });
  const status = note(INVITING);
  status.styleNameList.add('status');

  const submit = (): void => {
    name.errorString = name.text ? '' : 'Choose a user name.';
    email.errorString = ADDRESS.test(email.text.trim()) ? '' : 'Enter an address such as you@example.com.';
    password.errorString = password.text.length >= 8 ? '' : 'The password needs 8 characters.';
    const faulty = inputs.find((input) => input.errorString);
    status.text = faulty ? 'Please correct the marked fields.' : `Welcome, ${name.text}.`;
    // The page scrolls to what has the focus, and the result lies beside the button.
    (faulty ?? create).setFocus();
  };
  const create = new Button({ label: 'Create account', styleName: 'call-to-action' });
  const reset = new Button({ label: 'Reset', styleName: 'quiet' });
  create.addEventListener('triggered', submit);
  for (const input of inputs) input.addEventListener('enter', submit);
  reset.addEventListener('triggered', () => {
    for (const input of inputs) Object.assign(input, { text: '', errorString: '' });
    newsletter.isSelected = false;
    status.text = INVITING;
  });

  add(
    heading('Create your account'),
    card(
      topRow(grow(field('User name', name)), grow(field('Invitation', invitation))),
      field('Email', email),
      field('Password', password),
      field('About you', about),
      newsletter,
      status,
      row(grow(create), reset),
    ),
  );
  run();
};

export default demo;
