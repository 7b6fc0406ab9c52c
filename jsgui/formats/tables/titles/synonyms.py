"""The words that people put above their columns, in English, French, German and Spanish.

They are written as ``headers`` reduces a title: in lower case, with no accents, spaces or fillers.
Each role has tiers, the most telling first.
"""

ROLES: dict[str, tuple[str, ...]] = {
    "job": (
        "job workorder productionorder manufacturingorder shoporder wo"
        " travail of ordrefabrication ordretravail"
        " auftrag auftrags fertigungsauftrag fertigungsauftrags produktionsauftrag"
        " trabajo ordenfabricacion ordentrabajo ordenproduccion ot",
        "order batch lot ordre commande los orden pedido lote",
        "part product item project piece produit article teil teile produkt artikel werkstuck"
        " pieza producto articulo task tache aufgabe tarea",
        "name id nom nombre j",
    ),
    "step": (
        "step sequence seq position pos opno operationno opseq operationsequence routingstep"
        " etape rang schritt reihenfolge folge arbeitsfolge paso secuencia",
        "operation op oper task stage phase tache vorgang vorgangs arbeitsgang arbeitsschritt"
        " avo ag operacion tarea etapa fase",
        "order ordre reihe orden",
    ),
    "machine": (
        "machine workcenter workcentre workstation station resource equipment mach mc wc"
        " poste postetravail postecharge ressource equipement"
        " maschine maschinen arbeitsplatz anlage betriebsmittel"
        " maquina centrotrabajo puesto puestotrabajo recurso estacion equipo",
        "department dept cell line atelier abteilung departamento centro",
        "m",
    ),
    "duration": (
        "duration processingtime processtime proctime runtime operationtime optime machinetime"
        " cycletime worktime dur duree dureeoperatoire tempsoperatoire tempstraitement"
        " tempsexecution tempsusinage tempsoperation"
        " dauer bearbeitungszeit bearbeitungsdauer laufzeit vorgabezeit prozesszeit"
        " duracion tiempoproceso tiempoprocesamiento tiempooperacion tiempoejecucion",
        "time length processing temps zeit zeiten tiempo",
        "t p pt d",
    ),
    "route": (
        "route routing path gamme gammeoperatoire parcours arbeitsplan ablauf ruta hojaruta",
        "operations steps sequence machines process etapes arbeitsgange operaciones secuencia",
    ),
    "unit": ("unit timeunit durationunit uom unite einheit zeiteinheit unidad",),
    "start": (
        "start starttime begin debut beginn anfang inicio",
        "from startdate downfrom du depuis datedebut von ab desde fechainicio",
    ),
    "end": (
        "end endtime finish fin ende",
        "to until enddate downto au jusqua datefin bis hasta fechafin",
    ),
    "release": (
        "release releasedate releasetime released ready readydate readytime earlieststart notbefore"
        " available availablefrom arrival arrivaldate arrivaltime"
        " disponibilite datedisponibilite lancement datelancement debutauplustot dateauplustot"
        " freigabe freigabedatum freigabetermin freigabezeit fruhesterstart fruhesterbeginn"
        " liberacion fechaliberacion lanzamiento fechalanzamiento disponibilidad disponible",
    ),
    "due": (
        "due duedate duetime dueby deadline deliverydate delivery promisedate promised requireddate"
        " needby shipby shipdate"
        " echeance dateecheance delai datelimite livraison datelivraison"
        " fallig faellig falligkeit faelligkeit falligkeitsdatum termin liefertermin lieferdatum"
        " endtermin vencimiento fechavencimiento entrega fechaentrega fechalimite plazo",
    ),
    "weight": (
        "weight jobweight poids ponderation gewicht gewichtung peso ponderacion",
        "priority prio importance penalty priorite prioritat prioritaet prioridad",
    ),
    "pinned": ("pinned",),
    "colour": ("colour color",),
    "real duration": ("realduration",),
    "setup": (
        "setup setuptime setupduration changeover changeovertime reglage tempsreglage"
        " tempspreparation rustzeit ruestzeit rusten preparacion tiempopreparacion tiempocambio",
    ),
    "alternative": (
        "alternative alternate altmachine alternativemachine alternatemachine alternativeresource"
        " eligiblemachine alternativeworkcenter machinealternative postealternatif"
        " alternativmaschine alternativemaschine ausweichmaschine maquinaalternativa",
    ),
}

FILLERS = (
    "id no nr n num number name code ref index of in per the nom numero de du d des la le en"
    " nummer der bezeichnung nombre codigo del"
)

TOTALS = (
    "total totals subtotal grandtotal sum somme totaux soustotal totalgeneral"
    " summe gesamt gesamtsumme zwischensumme insgesamt gesamtergebnis ergebnis suma totales"
)
