/** A form's submit handler. No form here is sent anywhere. */
export const submitting = (use: (fields: FormData) => void) => (event: Event) => {
  event.preventDefault();
  use(new FormData(event.currentTarget as HTMLFormElement));
};
