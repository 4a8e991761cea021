# A made-up patrol firm in Porto Alegre. Two cars are always on duty, so it works on any date and at any hour.
id: centro
timeZone: America/Sao_Paulo
travel: {speedKmh: 30}
horizon: {days: 2}

sites:
  - {id: base, name: Base, lat: -30.0500, lon: -51.2000}
  - {id: school, name: Escola São João, lat: -30.0300, lon: -51.2200, territory: north, account: "4711"}
  - {id: bank, name: Agência Centro, lat: -30.0277, lon: -51.2287, territory: north, account: "4712"}
  - {id: pharmacy, name: Farmácia, lat: -30.0231, lon: -51.2012, territory: north, account: "4713"}
  - {id: depot, name: Depósito, lat: -30.0052, lon: -51.1934, territory: north, account: "0815"}
  - {id: clinic, name: Clínica, lat: -30.0561, lon: -51.2223, territory: south, account: "5201"}
  - {id: market, name: Mercado, lat: -30.0712, lon: -51.2089, territory: south, account: "5202"}
  - {id: garage, name: Garagem, lat: -30.0634, lon: -51.1781, territory: south, account: "5203"}

workers:
  - id: car-1
    start: base
    territories: [north]
    device: "100001"
    roster:
      - {from: "06:00", to: "18:00", overtime: PT1H}
      - {from: "18:00", to: "06:00", overtime: PT1H}
  # The cars change shifts at different hours.
  - id: car-2
    start: base
    territories: [south]
    device: "100002"
    roster:
      - {from: "07:00", to: "19:00", overtime: PT1H}
      - {from: "19:00", to: "07:00", overtime: PT1H}

contracts:
  - {id: school-nights, site: school, duration: PT10M, days: [mon-fri], from: "22:00", to: "06:00", visits: 2, minGap: PT2H}
  - {id: bank-nights, site: bank, duration: PT10M, mandatory: true, from: "20:00", to: "06:00", visits: 3, minGap: PT2H}
  - {id: pharmacy-closing, site: pharmacy, duration: PT15M, mandatory: true, from: "21:45", to: "22:15"}
  - {id: depot-rounds, site: depot, duration: PT10M, interruptible: true, visits: 4, minGap: PT3H}
  - {id: clinic-days, site: clinic, duration: PT10M, from: "08:00", to: "18:00", visits: 2, minGap: PT3H}
  - {id: market-nights, site: market, duration: PT10M, from: "22:00", to: "06:00", visits: 2, minGap: PT2H}
  - {id: garage-weekly, site: garage, duration: PT30M, days: [mon-fri], from: "09:00", to: "17:00", everyDays: 7}

rates:
  - {site: bank, perHour: 0.02}
  - {site: market, perHour: 0.01}

alarms: {duration: PT10M, respondWithin: PT20M}
