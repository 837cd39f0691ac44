"""Prints the hour of IEC 61097-14 8.2.1: a cold start, a drift, and no GNSS from minute 40."""
from functools import reduce

for second in range(3600):
    clock = f"12{second // 60:02}{second % 60:02}.00"
    if 35 <= second < 2400:
        body = f"GPRMC,{clock},A,48{second / 3000:07.4f},N,01200.0000,W,1.2,0.0,010626,,,A"
    else:
        body = f"GPRMC,{clock},V,,,,,,,010626,,,N"
    print(f"${body}*{reduce(lambda total, byte: total ^ byte, body.encode()):02X}")
