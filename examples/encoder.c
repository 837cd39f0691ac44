#include <aissart/aivdm.h>
#include <stdio.h>

int main(void)
{
    uint8_t message[AISSART_MESSAGE_SLOT_SIZE];
    char line[AISSART_AIVDM_SLOT_SIZE];
    size_t size;
    return aissart_message_encode14(970001234, "SART TEST", message, sizeof message, &size) ||
           aissart_aivdm_encode(&(aissart_aivdm_envelope_t){0}, message, size, line, sizeof line) ||
           fputs(line, stdout) == EOF;
}
