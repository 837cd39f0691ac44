#include "address.h"

#include "../cli/cli.h"

#include <stdlib.h>
#include <string.h>

struct addrinfo *find_address(const char *option, const char *text, int type,
                              const char *usual_host)
{
    const struct addrinfo wanted = {.ai_socktype = type, .ai_flags = AI_NUMERICSERV};
    const char *colon = strrchr(text, ':');
    const char *service = colon != NULL ? colon + 1 : text;
    const int bracket = text[0] == '[' ? 1 : 0;
    const int host_length = colon != NULL ? (int)(colon - text) - 2 * bracket : 0;
    char *end;
    const long port = strtol(service, &end, 10);
    char host[NI_MAXHOST];
    struct addrinfo *address;

    if (port < 1 || port > UINT16_MAX || *end != '\0' || (host_length <= 0 && usual_host == NULL)) {
        fail("--%s: '%s' is not %sHOST:PORT, such as 127.0.0.1:10110", option, text,
             usual_host != NULL ? "PORT or " : "");
    }
    if (host_length > 0) {
        snprintf(host, sizeof host, "%.*s", host_length, text + bracket);
    } else {
        snprintf(host, sizeof host, "%s", usual_host);
    }
    const int error = getaddrinfo(host, service, &wanted, &address);
    if (error != 0) {
        fail("--%s: cannot find '%s': %s", option, host, gai_strerror(error));
    }
    return address;
}
